package compat

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/txtar"
)

// API returns the exported declarations of the packages that other modules can
// import, and the hidden types that they lead to. It is Go source without bodies,
// in a txtar archive with one file for each package.
func (m *Module) API() string {
	s := stubs{module: m, files: map[string]*stubFile{}, seen: map[types.Object]bool{}}
	for _, path := range slices.Sorted(maps.Keys(m.packages)) {
		p := m.packages[path]
		if p.Name() == "main" || slices.Contains(strings.Split(path, "/"), "internal") {
			continue
		}
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				s.declare(p.Scope().Lookup(name))
			}
		}
	}
	var archive txtar.Archive
	for _, path := range slices.Sorted(maps.Keys(s.files)) {
		archive.Files = append(archive.Files, txtar.File{Name: path, Data: s.files[path].source()})
	}
	return string(txtar.Format(&archive))
}

// APIBreaks lists the incompatible changes since [Module.API] returned released.
// The constants in variable, named like "sislab/sim/study.EngineVersion", may
// change their values.
func (m *Module) APIBreaks(released string, variable ...string) (breaks []string, err error) {
	old := release{outside: m.outside, sources: map[string][]byte{}, packages: map[string]*types.Package{}}
	for _, file := range txtar.Parse([]byte(released)).Files {
		old.sources[file.Name] = file.Data
	}
	for _, path := range slices.Sorted(maps.Keys(old.sources)) {
		was, err := old.Import(path)
		if err != nil {
			return nil, err
		}
		if m.packages[path] == nil {
			breaks = append(breaks, "package "+path+": removed")
			continue
		}
		for _, change := range apidiff.Changes(was, m.packages[path]).Changes {
			message := path + "." + strings.TrimPrefix(change.Message, "./")
			name, _, onlyValue := strings.Cut(message, ": value changed")
			if allowed := change.Compatible || onlyValue && slices.Contains(variable, name); !allowed {
				breaks = append(breaks, message)
			}
		}
	}
	return breaks, nil
}

// release imports the packages of a release from their declarations.
type release struct {
	outside  types.Importer
	sources  map[string][]byte
	packages map[string]*types.Package
}

func (r release) Import(path string) (*types.Package, error) {
	if r.sources[path] == nil {
		return r.outside.Import(path)
	}
	if r.packages[path] != nil {
		return r.packages[path], nil
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, r.sources[path], parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	config := types.Config{Importer: r, IgnoreFuncBodies: true}
	r.packages[path], err = config.Check(path, files, []*ast.File{file}, nil)
	return r.packages[path], err
}
