/* header */
variable "a" {
  type = map(object({ b = optional(list(string), []) })) // why
}
locals {
  c = { for k, v in var.a : k => v... if length(v.b) > 0 && !false }
  d = [
    for i, x in var.a[*].b :
    "${x[0]}-%{if i == 1}y%{else}z%{endif}"
    if x != null
  ]
  e = (
    var.a == null
    ? -1.5e+3
    : var.a.*.b.0 - 2
  )
  f = merge({
    "g/h" : 1,
    (local.e) = provider::p::f([1, 2]...)
    "${local.e}x" = <<-EOT
      it's "${join(",", [
  "a", "}"])}" $${b}
    EOT
  }, {})
  g = true ? { a = 1 } : { a = 2 }
  h = {
    for x in ["a"] : x => { b = x }
  }
  i = "%{for x in [1]~}${x}%{endfor~}"
  j = [for x in [1] : x == 1 ? "a" : "b"]
}
resource a "b" {
  c {}
  c { d = 1 }
}
