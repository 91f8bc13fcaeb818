module regexp2-adapter

go 1.25

require github.com/dlclark/regexp2/v2 v2.14.0
