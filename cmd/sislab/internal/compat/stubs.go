package compat

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// stubs writes declarations as Go source, less what no other module can see.
type stubs struct {
	module *Module
	files  map[string]*stubFile // by import path
	seen   map[types.Object]bool
}

// stubFile collects the declarations of one package.
type stubFile struct {
	of           *types.Package
	imports      map[string]string // paths, by the names that the file gives them
	declarations map[string]string // by name
}

func (f *stubFile) qualify(p *types.Package) string {
	if p == f.of {
		return ""
	}
	name := p.Name()
	for f.imports[name] != "" && f.imports[name] != p.Path() {
		name += "_"
	}
	f.imports[name] = p.Path()
	return name
}

func (f *stubFile) source() []byte {
	text := fmt.Appendf(nil, "package %s\n", f.of.Name())
	for _, name := range slices.Sorted(maps.Keys(f.imports)) {
		text = fmt.Appendf(text, "import %s %q\n", name, f.imports[name])
	}
	for _, name := range slices.Sorted(maps.Keys(f.declarations)) {
		text = fmt.Appendln(text, f.declarations[name])
	}
	return append(text, '\n')
}

// declare adds an object of the module, and the module's types that it mentions.
func (s stubs) declare(object types.Object) {
	p := object.Pkg()
	if p == nil || s.module.packages[p.Path()] == nil || s.seen[object] {
		return
	}
	s.seen[object] = true
	if s.files[p.Path()] == nil {
		s.files[p.Path()] = &stubFile{p, map[string]string{}, map[string]string{}}
	}
	f := s.files[p.Path()]
	var text string
	switch object := object.(type) {
	case *types.Const:
		text = "const " + object.Name()
		if basic, ok := object.Type().(*types.Basic); !ok || basic.Info()&types.IsUntyped == 0 {
			text += " " + s.spell(f, object.Type())
		}
		text += " = " + literal(object)
	case *types.Var:
		text = "var " + object.Name() + " " + s.spell(f, object.Type())
	case *types.Func:
		if text = "func " + s.signature(f, object); object.Signature().TypeParams().Len() > 0 {
			text += " {}" // a generic function must have a body
		}
	case *types.TypeName:
		text = s.typeDeclaration(f, object)
	}
	f.declarations[object.Name()] = text
}

func (s stubs) signature(f *stubFile, function *types.Func) string {
	return function.Name() + strings.TrimPrefix(s.spell(f, function.Type()), "func")
}

func (s stubs) typeDeclaration(f *stubFile, name *types.TypeName) string {
	head := "type " + s.spell(f, name.Type()) + " " // with its type parameters
	if alias, ok := name.Type().(*types.Alias); ok {
		return head + "= " + s.spell(f, alias.Rhs())
	}
	named := name.Type().(*types.Named)
	for parameter := range named.TypeParams().TypeParams() {
		s.follow(parameter.Constraint())
	}
	var methods []string
	for method := range named.Methods() {
		if method.Exported() {
			methods = append(methods, fmt.Sprintf("\nfunc (%s) %s", s.spell(f, method.Signature().Recv().Type()), s.signature(f, method)))
		}
	}
	slices.Sort(methods)
	return head + s.underlying(f, named.Underlying()) + strings.Join(methods, "")
}

// underlying leaves out a struct's tags and hidden fields, but keeps whether it can
// be compared with ==.
func (s stubs) underlying(f *stubFile, t types.Type) string {
	structure, ok := t.(*types.Struct)
	if !ok {
		return s.spell(f, t)
	}
	text, canCompare := "struct {\n", true
	for field := range structure.Fields() {
		switch {
		case field.Embedded(): // even a hidden one promotes fields and methods
			text += "\t" + s.spell(f, field.Type()) + "\n"
		case field.Exported():
			text += "\t" + field.Name() + " " + s.spell(f, field.Type()) + "\n"
		default:
			canCompare = canCompare && types.Comparable(field.Type())
		}
	}
	if !canCompare {
		text += "\t_ func()\n"
	}
	return text + "}"
}

func (s stubs) spell(f *stubFile, t types.Type) string {
	s.follow(t)
	return types.TypeString(t, f.qualify)
}

// follow declares the named types that t is made of.
func (s stubs) follow(t types.Type) {
	switch t := t.(type) {
	case interface { // a named type or an alias
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		s.declare(t.Obj())
		for argument := range t.TypeArgs().Types() {
			s.follow(argument)
		}
	case *types.Map:
		s.follow(t.Key())
		s.follow(t.Elem())
	case interface{ Elem() types.Type }:
		s.follow(t.Elem())
	case *types.Signature:
		for parameter := range t.TypeParams().TypeParams() {
			s.follow(parameter.Constraint())
		}
		for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
			s.follow(v.Type())
		}
	case *types.Struct:
		for field := range t.Fields() {
			s.follow(field.Type())
		}
	case *types.Interface:
		for method := range t.ExplicitMethods() {
			s.follow(method.Type())
		}
		for embedded := range t.EmbeddedTypes() {
			s.follow(embedded)
		}
	case *types.Union:
		for term := range t.Terms() {
			s.follow(term.Type())
		}
	}
}

// literal writes a constant so that it reads back with the same value and kind.
func literal(c *types.Const) string {
	exact := c.Val().ExactString()
	switch c.Type().Underlying().(*types.Basic).Kind() {
	case types.UntypedRune:
		return `'\x00' + ` + exact
	case types.UntypedFloat, types.Float32, types.Float64:
		if strings.Contains(exact, "/") {
			return strings.Replace(exact, "/", ".0 / ", 1)
		}
		return "1.0 * " + exact
	}
	return exact
}
