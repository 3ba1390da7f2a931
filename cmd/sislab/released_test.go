package main

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sislab/cmd/sislab/internal/compat"
)

var renewBaseline = flag.Bool("renew-baseline", false, "record the present interfaces as released, if nothing released has broken")

const baselineFolder = "testdata/released"

const mendBreak = `Programs written against the last release rely on these. Put them back, and add what is new beside them.
Do not edit the baseline to pass: see docs/releases.md.`

func TestReleasedInterfacesStillHold(t *testing.T) {
	if testing.Short() {
		t.Skip("type-checks the whole module")
	}
	module, err := compat.Load(t.Context(), "../..")
	if err != nil {
		t.Fatal(err)
	}
	present := map[string]string{"go.txt": module.API()}
	breaks, err := module.APIBreaks(readBaseline(t, "go.txt"), "sislab/sim/study.EngineVersion")
	if err != nil {
		t.Fatalf("the released Go API cannot be rebuilt: %v\n%s", err, mendBreak)
	}
	reportBreaks(t, "go.txt", breaks)

	for file, facts := range map[string]compat.Facts{
		"cli.txt":      commandFacts(t),
		"json.txt":     shapeFacts(t, module),
		"settings.txt": settingFacts(),
		"http.txt":     routeFacts(t),
	} {
		present[file] = facts.String()
		reportBreaks(t, file, facts.Breaks(readBaseline(t, file)))
	}

	if !*renewBaseline {
		return
	}
	if breaks, err := module.APIBreaks(present["go.txt"]); err != nil || breaks != nil {
		t.Errorf("the Go API does not read back as it was written: %v %v", err, breaks)
	}
	if t.Failed() {
		t.Fatal("The baseline was not renewed.")
	}
	for file, text := range present {
		if err := os.WriteFile(filepath.Join(baselineFolder, file), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func readBaseline(t *testing.T, file string) string {
	t.Helper()
	return fileText(t, filepath.Join(baselineFolder, file))
}

func reportBreaks(t *testing.T, file string, breaks []string) {
	t.Helper()
	if len(breaks) > 0 {
		t.Errorf("Incompatible with cmd/sislab/%s/%s:\n  %s\n%s", baselineFolder, file, strings.Join(breaks, "\n  "), mendBreak)
	}
}
