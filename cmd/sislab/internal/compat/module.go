package compat

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// Module is the code of a Go module, type-checked.
type Module struct {
	packages map[string]*types.Package  // by import path
	structs  map[string][]*types.Struct // every struct type that a package spells out, named or not
	outside  types.Importer             // of the standard library and other modules
}

// listed is a package as go list reports it.
type listed struct {
	ImportPath, Dir, Export string
	GoFiles                 []string
	DepOnly                 bool
}

// Load reads the module in dir. It needs only the toolchain's own importer, so no
// library has to keep up with the compiler's formats.
func Load(ctx context.Context, dir string) (*Module, error) {
	var complaints bytes.Buffer
	list := exec.CommandContext(ctx, "go", "list", "-deps", "-export", "-json=ImportPath,Dir,Export,GoFiles,DepOnly", "./...")
	list.Dir, list.Stderr = dir, &complaints
	out, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w\n%s", err, &complaints)
	}
	files, compiled := token.NewFileSet(), map[string]string{}
	m := &Module{packages: map[string]*types.Package{}, structs: map[string][]*types.Struct{}}
	m.outside = importer.ForCompiler(files, "gc", func(path string) (io.ReadCloser, error) {
		if compiled[path] == "" {
			return nil, fmt.Errorf("the module no longer depends on %s", path)
		}
		return os.Open(compiled[path])
	})
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); { // each package follows its imports
		var p listed
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		if p.DepOnly {
			compiled[p.ImportPath] = p.Export
		} else if err := m.check(files, p); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (m *Module) check(files *token.FileSet, p listed) (err error) {
	// go test forgets a cached pass when what the test itself has read changes.
	if _, err := os.ReadDir(p.Dir); err != nil {
		return err
	}
	syntax := make([]*ast.File, len(p.GoFiles))
	for i, name := range p.GoFiles {
		if syntax[i], err = parser.ParseFile(files, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution); err != nil {
			return err
		}
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	config := types.Config{Importer: importerFunc(func(path string) (*types.Package, error) {
		if own := m.packages[path]; own != nil {
			return own, nil
		}
		return m.outside.Import(path)
	})}
	if m.packages[p.ImportPath], err = config.Check(p.ImportPath, files, syntax, info); err != nil {
		return err
	}
	for _, file := range syntax {
		for node := range ast.Preorder(file) {
			if literal, ok := node.(*ast.StructType); ok {
				m.structs[p.ImportPath] = append(m.structs[p.ImportPath], info.TypeOf(literal).(*types.Struct))
			}
		}
	}
	return nil
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }
