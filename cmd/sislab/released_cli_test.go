package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"sislab/cmd/sislab/internal/compat"
)

// commandFacts describes the commands, their flags, and what info --json prints.
func commandFacts(t *testing.T) compat.Facts {
	// Default folders differ between machines, but not their place in the user's own.
	data := t.TempDir()
	t.Setenv("XDG_DATA_HOME", data)
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	cache, err := os.UserCacheDir()
	if err != nil {
		t.Fatal(err)
	}
	facts := compat.Facts{}
	facts.AddCommand(rootCommand())
	symbols := strings.NewReplacer(
		strconv.Quote(filepath.Join(data, "sislab")), "USER_DATA/sislab",
		strconv.Quote(filepath.Join(cache, "sislab")), "USER_CACHE/sislab")
	for name, description := range facts {
		facts[name] = symbols.Replace(description)
	}

	out, _ := succeed(t, "a b\na c\nb c\nc d\n", "info", "--json", "-")
	var info any
	if err := json.Unmarshal([]byte(out), &info); err != nil {
		t.Fatal(err)
	}
	facts.AddSample("sislab info --json prints", info, 1)
	return facts
}
