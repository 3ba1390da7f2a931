package compat

import (
	"errors"
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// Shape names a JSON object, and says how to find its struct: it is the one with
// the fewest fields, in or below the package Within, that has all of Keys. So an
// unexported or anonymous struct may be renamed and moved freely.
type Shape struct {
	Name, Within string
	Keys         string // separated by spaces
}

// AddShapes describes every field of the shapes, by what encoding/json makes of
// their structs. Where one shape holds another, it only names it. A shape that
// cannot be found is an error.
func (f Facts) AddShapes(m *Module, shapes ...Shape) error {
	w := shapeWriter{facts: f, names: map[*types.Struct]string{}}
	var lost []string
	for _, shape := range shapes {
		if found := m.find(shape); found != nil && w.names[found] == "" {
			w.names[found] = shape.Name
		} else {
			lost = append(lost, fmt.Sprintf("%s: no struct of its own in %s has the JSON fields %q", shape.Name, shape.Within, shape.Keys))
		}
	}
	for structure, name := range w.names {
		w.object(name+" ", structure, nil)
	}
	if lost != nil {
		return errors.New(strings.Join(lost, "\n"))
	}
	return nil
}

func (m *Module) find(shape Shape) (best *types.Struct) {
	fewest := 0
	for _, path := range slices.Sorted(maps.Keys(m.structs)) {
		if !strings.HasPrefix(path+"/", shape.Within+"/") {
			continue
		}
		for _, candidate := range m.structs[path] {
			fields := jsonFields(candidate)
			lacks := slices.ContainsFunc(strings.Fields(shape.Keys), func(key string) bool { return fields[key].Type == nil })
			if !lacks && (best == nil || len(fields) < fewest) {
				best, fewest = candidate, len(fields)
			}
		}
	}
	return best
}

type shapeWriter struct {
	facts Facts
	names map[*types.Struct]string
}

// object describes the fields of a struct that lies within those of outer.
func (w shapeWriter) object(path string, structure *types.Struct, outer []*types.Struct) {
	if slices.Contains(outer, structure) {
		return
	}
	for key, field := range jsonFields(structure) {
		t, traits := field.Type, ""
		if pointer, ok := t.Underlying().(*types.Pointer); ok && field.omitted {
			t = pointer.Elem() // nil is left out, so it is never null
		}
		if field.quoted {
			traits += " in quotes"
		}
		if field.omitted {
			traits += optional
		}
		if field.inOptionalPart {
			traits += inPart
		}
		w.facts[path+"."+key] = w.value(path+"."+key, t, append(outer, structure)) + traits
	}
}

// value returns the JSON type of t, and describes the fields of the objects in it.
func (w shapeWriter) value(path string, t types.Type, outer []*types.Struct) string {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return w.value(path, pointer.Elem(), outer) + nullable
	}
	if structure, ok := t.Underlying().(*types.Struct); ok && w.names[structure] != "" {
		return w.names[structure]
	}
	if named, ok := types.Unalias(t).(*types.Named); ok && encodesItself(named) {
		if strings.HasPrefix(named.Obj().Pkg().Path(), "encoding/json") { // a raw message
			return "any"
		}
		return "as " + named.Obj().Pkg().Name() + "." + named.Obj().Name() + " writes it"
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return basicType(t)
	case *types.Struct:
		w.object(path, t, outer)
		return "object"
	case *types.Map:
		return "map of (" + w.value(path+".*", t.Elem(), outer) + ")"
	case *types.Array:
		return fmt.Sprintf("array of %d (%s)", t.Len(), w.value(path+"[]", t.Elem(), outer))
	case *types.Slice:
		if types.Identical(t.Elem().Underlying(), types.Typ[types.Byte]) {
			return "base64"
		}
		return "array of (" + w.value(path+"[]", t.Elem(), outer) + ")"
	}
	return "any"
}

func encodesItself(t types.Type) bool {
	return slices.ContainsFunc([]string{"MarshalJSON", "UnmarshalJSON", "MarshalText"}, func(name string) bool {
		method, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
		return method != nil
	})
}

func basicType(t *types.Basic) string {
	switch info := t.Info(); {
	case info&types.IsBoolean != 0:
		return "boolean"
	case info&types.IsInteger != 0:
		return "integer"
	case info&types.IsFloat != 0:
		return "number"
	}
	return "string"
}
