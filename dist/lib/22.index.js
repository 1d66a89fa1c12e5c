"use strict";exports.id=22,exports.ids=[22],exports.modules={886:(function(e,t,n){n.r(t),n.d(t,{helpText:function(){return s}});let{3:r,4:i,37:a,38:o}=n(62222).shared;function s(){let e=new Map;for(let t of o.filter(e=>e!==`templates`)){let{group:n,value:a,description:o,choices:s}=r[t],l=`${o.split(/(?<=\.) (?=[A-Z`])/)[0]}${s?` One of: ${s.join(`, `)}.`:``}`;e.set(n,[...e.get(n)??[],c(`--${i(t)}${a?` <${a}>`:``}`,l)])}return e.set(`The command`,Object.entries(a).map(([e,t])=>c(`--${e}`,t))),[`Usage: eps-render [templates...] [options]

Renders config files from templates and values, escaping each value for the place where it lands.
With no template named, it follows eps-render.yml.

Examples:
  eps-render deploy/templates --bindings values.yaml --set image.tag=v2 | kubectl apply -f -
  eps-render deploy/templates --bindings values.yaml --bindings 'env/{environment}.yaml' \\
    --environments dev,prod --output 'rendered/{environment}/'
  eps-render appsettings.json.eps --secrets DB_PASSWORD --in-place
  eps-render - --syntax envsubst --format yaml < deployment.yaml
  eps-render --check
`,...Array.from(e,([e,t])=>`${e}:\n${t.join(``)}`),`Repeat a flag to give a list. --no-<name> undoes a switch of the config file.
Exit codes: 0 done, 1 a fault in a template, data or delivery, 2 wrong usage, 3 --check found a difference.
`].join(`
`)}function c(e,t){return(t.replaceAll("`",``).match(RegExp(`\\S.{0,65}(?= |$)`,`g`))??[]).map((t,n)=>`${(n===0?`  ${e}`:``).padEnd(33)} ${t}\n`).join(``)}}),11706:(function(e,t,n){n.r(t),n.d(t,{watch:function(){return o}});var r=n(13248),i=n(73024),a=n(76760);async function o(e){for(;;){let t=new Map,n=await e(e=>t.has(e)||t.set(e,c(e)));for(let e of new Set(n.flatMap(s)))t.has(e)&&t.set(e,c(e));do await r.rs().setTimeout(200);while([...t].every(([e,t])=>c(e)===t))}}function s(e){return(0,a.dirname)(e)===e?[e]:[e,...s((0,a.dirname)(e))]}function c(e){try{let{ino:t,size:n,mtimeMs:r,mode:a}=(0,i.statSync)(e);return[t,n,r,a].join()}catch{return`absent`}}}),59122:(function(e,t,n){n.r(t),n.d(t,{explainKeys:function(){return _}});let{5:r,20:i,21:a,22:o,23:s,24:c,25:l,26:u,27:d,28:f,29:p,30:m}=n(62222).shared;function h(e,{data:t,layers:n,holdsSecret:a},o){let s=l(e.replace(/^\$/,``));if(s===void 0)throw i(`explain has a malformed key: ${e}`,`write it as a.b[0].c`);let[m,h]=s.map(String);if(o&&m?.toLowerCase()===`secrets`&&(h===void 0||o.has(h)))return{lines:[`${c(s)} = ***`,`  the secrets option: ***`]};let _=a?()=>`***`:g,v=d(t,s),y=p(n,s),b=[`${c(s)} ${v===void 0?`is not set`:`= ${_(v)}`}`,...y.map(e=>`  ${f(e)}: ${_(e.value)}`)];return v!==void 0||y.length>0?{lines:b}:{lines:b,unknown:new r(`bindings`,`no layer sets ${e}`,{hint:u(t,s)})}}function g(e){if(Array.isArray(e))return`[${e.map(g).join(`, `)}]`;if(a(e))return`{${Array.from(e,([e,t])=>`${g(e)}: ${g(t)}`).join(`, `)}}`;let t=e instanceof m?e.text:o(e);return t instanceof s?t.spelling:typeof t==`string`?JSON.stringify(t):String(t)}async function _(e,t){let n=new Set,r=new Map;for(let i of t)for(let t of i.environments){let a=await i.bind(t),o=i.describe(t),s=e.flatMap(e=>{let{lines:t,unknown:n}=h(e,a,i.setup.secrets);return n!==void 0&&r.has(e)||r.set(e,n),t});n.add([...o?[`# ${o}`]:[],...s,``].join(`
`))}for(let e of r.values())if(e!==void 0)throw e;return[...n].join(`
`)}})};