/** What services.yaml.eps must give for these values, built without any template. */
export function deploymentsOf({ namespace, registry, services }) {
  return services.map(({ name, tier, replicas, tag, port, env, resources, public: isPublic }) => {
    const container = {
      name,
      image: `${registry}/${name}:${tag}`,
      ...(isPublic && { ports: [{ containerPort: port }] }),
      ...(resources && { resources }),
      env,
    }
    return {
      apiVersion: 'apps/v1',
      kind: 'Deployment',
      metadata: { name, namespace, labels: { app: name, tier: tier.toUpperCase() } },
      spec: { replicas: replicas * 2, template: { spec: { containers: [container] } } },
    }
  })
}
