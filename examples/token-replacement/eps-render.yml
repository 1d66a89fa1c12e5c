# The files in site/ were written for a #{name}# token replacer, and are used as they are.
templates: site/*.{json,config}
in-place: true
syntax: tokens
markers: '#{ }#'
bindings: values.env
