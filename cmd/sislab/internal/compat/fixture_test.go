package compat

import (
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// edit replaces a piece of source. It must break something that holds the words
// of want, or nothing if want is empty.
type edit struct{ old, new, want string }

func (e edit) apply(t *testing.T, source string) string {
	t.Helper()
	if !strings.Contains(source, e.old) {
		t.Fatalf("the source has no %q", e.old)
	}
	return strings.ReplaceAll(source, e.old, e.new)
}

func (e edit) check(t *testing.T, breaks []string) {
	t.Helper()
	if got := strings.Join(breaks, "\n"); (got == "") != (e.want == "") || !strings.Contains(got, e.want) {
		t.Errorf("%q for %q broke %q, want %q", e.new, e.old, got, e.want)
	}
}

// moduleOf type-checks the module m, from a txtar archive in which each package
// is one file that follows those it imports.
func moduleOf(t *testing.T, archive string) *Module {
	t.Helper()
	m := &Module{packages: map[string]*types.Package{}, structs: map[string][]*types.Struct{}}
	files := token.NewFileSet()
	for _, file := range txtar.Parse([]byte(archive)).Files {
		dir := t.TempDir()
		err := os.WriteFile(filepath.Join(dir, "x.go"), file.Data, 0o644)
		if err == nil {
			err = m.check(files, listed{ImportPath: file.Name, Dir: dir, GoFiles: []string{"x.go"}})
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return m
}
