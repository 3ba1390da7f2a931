package compat

import (
	"cmp"
	"go/types"
	"reflect"
	"slices"
	"strings"
)

// jsonField is a struct's field as encoding/json sees it.
type jsonField struct {
	types.Type
	omitted        bool // when it is empty or zero
	quoted         bool
	inOptionalPart bool // promoted through a pointer, which may be nil
	depth          int  // of embedding
}

// jsonFields returns a struct's fields by their JSON keys. Of those that share a
// key, the least deeply embedded one counts; a tie leaves none.
func jsonFields(structure *types.Struct) map[string]jsonField {
	rivals := map[string][]jsonField{}
	collectFields(rivals, []*types.Struct{structure}, false)
	fields := map[string]jsonField{}
	for key, all := range rivals {
		slices.SortFunc(all, func(a, b jsonField) int { return a.depth - b.depth })
		if len(all) == 1 || all[0].depth < all[1].depth {
			fields[key] = all[0]
		}
	}
	return fields
}

// collectFields adds those of the last struct in a chain of embeddings.
func collectFields(rivals map[string][]jsonField, chain []*types.Struct, inOptionalPart bool) {
	structure := chain[len(chain)-1]
	for i := range structure.NumFields() {
		field, tag := structure.Field(i), reflect.StructTag(structure.Tag(i)).Get("json")
		words := strings.Split(tag, ",")
		key, options := words[0], words[1:]
		target := field.Type().Underlying()
		pointer, isPointer := target.(*types.Pointer)
		if isPointer {
			target = pointer.Elem().Underlying()
		}
		inner, isStruct := target.(*types.Struct)
		switch {
		case tag == "-":
		case field.Embedded() && isStruct && key == "":
			if !slices.Contains(chain, inner) {
				collectFields(rivals, append(chain, inner), inOptionalPart || isPointer)
			}
		case field.Exported():
			key = cmp.Or(key, field.Name())
			rivals[key] = append(rivals[key], jsonField{
				Type: field.Type(), depth: len(chain), inOptionalPart: inOptionalPart,
				omitted: slices.Contains(options, "omitempty") || slices.Contains(options, "omitzero"),
				quoted:  slices.Contains(options, "string"),
			})
		}
	}
}
