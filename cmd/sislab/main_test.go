package main

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"testing"
)

func TestVersionHelpAndCompletion(t *testing.T) {
	out, _ := succeed(t, "", "--version")
	mustHold(t, out, "sislab ", "engine ")
	for _, cmd := range rootCommand().Commands() {
		out, _ = succeed(t, "", cmd.Name(), "--help")
		mustHold(t, out, "Examples:", "sislab "+cmd.Name())
	}
	out, _ = succeed(t, "", "completion", "bash")
	mustHold(t, out, "__start_sislab")
	out, _ = succeed(t, "", "__complete", "info", "--format", "")
	mustHold(t, out, "graphml\n")
}

func TestFailureExitsNonZeroWithOneMessage(t *testing.T) {
	c := spawn(t, "run", "absent.json")
	if c.status(t) != 1 || c.stdout.String() != "" {
		t.Errorf("status %d, output %q", c.status(t), c.stdout.String())
	}
	if got, want := c.stderr.String(), "sislab: there is no file absent.json: check its name and the working folder\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// The study would take days, so each refusal must come before the work.
func TestMistakesAreRefusedAtOnceWithTheirMend(t *testing.T) {
	const endless = `{"network": {"model": "complete", "nodes": 300}, "method": "qs", "lambdas": [1], "qs": {"average": 1e9}}`
	dir := t.TempDir()
	path, notes := saveFile(t, dir, "study.json", endless), saveFile(t, dir, "notes.txt", "precious")
	for _, c := range []struct{ line, stdin, want string }{
		{"rnu", "", "Did you mean"},
		{"run", "", "takes one study file"},
		{"run STUDY --frobnicate", "", "sislab run --help"},
		{"run DIR", "", "is a folder"},
		{"run -", "", "standard input: the study is empty"},
		{"run -", `{"network": {"model": "star"}, "method": "qs", "sede": 1}`, "sede"},
		{"run -", `{"network": {"id": "abc"}, "method": "qs"}`, `replace it by "file"`},
		{"run -", `{"network": {"file": "absent.txt"}, "method": "qs"}`, "there is no file absent.txt"},
		{"run - --memory 10M", `{"network": {"model": "ba", "nodes": 10000000}, "method": "qs"}`, "memory"},
		{"run STUDY --memory 8", "", "such as 500M"},
		{"run STUDY --workers -1", "", "0 or more"},
		{"run STUDY --out DIR/x.png", "", ".json, .csv, .svg or .pdf"},
		{"run STUDY --out DIR/absent/x.csv", "", "does not exist"},
		{"run STUDY --out STUDY", "", "would overwrite an input"},
		{"run STUDY --chart chi", "", "add --out"},
		{"run STUDY --checkpoint NOTES", "", "is not a checkpoint"},
		{"run STUDY --checkpoint DIR/x.json --out DIR/x.json", "", "both the checkpoint and an output"},
		{"run STUDY --cluster-token x", "", "need --cluster ADDR"},
		{"generate STUDY --out DIR", "", "is a folder"},
		{"info - --format png", "1 2\n", "graphml"},
		{"info - --columns 1,9", "1 2\n", "9"},
		{"worker", "", "needs --join"},
	} {
		args := strings.Fields(c.line)
		for i := range args {
			args[i] = strings.NewReplacer("STUDY", path, "NOTES", notes, "DIR", dir).Replace(args[i])
		}
		if _, _, err := execute(t, c.stdin, args...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("sislab %s: got %v, want an error with %q", c.line, err, c.want)
		}
	}
	if files, _ := filepath.Glob(filepath.Join(dir, "*")); len(files) != 2 || fileText(t, path) != endless || fileText(t, notes) != "precious" {
		t.Errorf("the folder changed, and holds %v", files)
	}
}

func TestInterruptEndsAWaitForInput(t *testing.T) {
	silent, keyboard := io.Pipe()
	defer keyboard.Close()
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	for _, command := range []string{"run", "info"} {
		root := rootCommand()
		root.SetArgs([]string{command, "-"})
		root.SetIn(silent)
		if err := root.ExecuteContext(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("%s ended with %v", command, err)
		}
	}
}
