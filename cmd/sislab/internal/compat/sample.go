package compat

import "strings"

// AddSample describes the fields of a decoded JSON value, down through depth
// objects. It sees what no one struct shows: maps, and JSON that is spliced together.
// The first item of an array stands for all.
func (f Facts) AddSample(name string, value any, depth int) { f.addSample(name+" ", value, depth) }

func (f Facts) addSample(path string, value any, depth int) {
	var kind string
	switch value := value.(type) {
	case nil:
		return // null tells nothing of a field's type
	case bool:
		kind = "boolean"
	case float64:
		kind = "number"
	case string:
		kind = "string"
	case []any:
		if kind = "array"; len(value) > 0 && depth > 0 {
			f.addSample(path+"[]", value[0], depth)
		}
	case map[string]any:
		if kind = "object"; depth > 0 {
			for key, field := range value {
				f.addSample(path+"."+key, field, depth-1)
			}
		}
	}
	if !strings.HasSuffix(path, " ") {
		f[path] = kind
	}
}
