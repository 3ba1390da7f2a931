package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sislab/sim/study"
)

const quickStudy = `{"network": {"model": "ba", "nodes": 60, "m": 2}, "method": "qs", "lambdas": [0.1, 0.2, 0.4], "qs": {"relax": 20, "average": 200}}`

func parsedResult(t *testing.T, text string) *study.Result {
	t.Helper()
	result, err := study.ParseResult([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestRunWritesEveryFormat(t *testing.T) {
	printed, messages := succeed(t, quickStudy, "run", "-", "--workers", "1")
	if result := parsedResult(t, printed); !result.Finished || len(result.Curves[0].Points) != 3 {
		t.Errorf("got %s", printed)
	}
	if messages == "" || strings.Contains(messages, "\r") {
		t.Errorf("want a headline and no progress bar, got %q", messages)
	}

	t.Chdir(t.TempDir())
	if out, _ := succeed(t, quickStudy, "run", "-", "--workers", "3", "-o", "r.json", "-o", "r.csv", "-o", "r.svg", "-o", "r.PDF"); out != "" {
		t.Errorf("standard output got %q", out)
	}
	if fileText(t, "r.json") != printed {
		t.Error("the file from three workers differs from what one printed")
	}
	mustHold(t, fileText(t, "r.csv"), "lambda", "0.4")
	mustHold(t, fileText(t, "r.svg"), "<svg")
	mustHold(t, fileText(t, "r.PDF"), "%PDF-")
	if again, _ := succeed(t, "", "run", "r.json"); again != printed {
		t.Error("running a result gives another result")
	}
}

func TestNetworkFileIsSoughtBesideTheStudyFirst(t *testing.T) {
	dir := t.TempDir()
	path := saveFile(t, dir, "study.json", `{"network": {"file": "net.txt"}, "method": "theory"}`)
	t.Chdir(t.TempDir())
	nodes := func() int {
		out, _ := succeed(t, "", "run", path)
		return parsedResult(t, out).Curves[0].Network.Nodes
	}
	saveFile(t, ".", "net.txt", "a b\n")
	inWorkingFolder := nodes()
	saveFile(t, dir, "net.txt", "a b\nb c\n")
	if beside := nodes(); inWorkingFolder != 2 || beside != 3 {
		t.Errorf("got %d and then %d nodes, want 2 and 3", inWorkingFolder, beside)
	}
}

func TestWorkSurvivesAFileThatCannotBeWritten(t *testing.T) {
	t.Chdir(t.TempDir())
	_, messages, err := execute(t, quickStudy, "run", "-", "--cache", "cache", "-o", "r.svg", "-o", "r.json", "--chart", "nonesuch")
	if _, absent := os.Stat("r.svg"); err == nil || absent == nil {
		t.Fatal("a chart that does not exist was drawn")
	}
	mustHold(t, messages, "Wrote r.json", "is kept in")

	_, messages = succeed(t, quickStudy, "run", "-", "--cache", "cache", "-o", "r.svg", "--chart", "chi")
	mustHold(t, messages, "Resuming", "Wrote r.svg")
	if left, _ := filepath.Glob("cache/checkpoints/*"); len(left) > 0 {
		t.Errorf("%v outlived the run", left)
	}
}

func TestGenerateWritesTheStudysNetwork(t *testing.T) {
	out, _ := succeed(t, quickStudy, "run", "-")
	want := parsedResult(t, out).Curves[0].Network
	list, _ := succeed(t, quickStudy, "generate", "-")
	path := filepath.Join(t.TempDir(), "net.graphml")
	succeed(t, `{"network": {"model": "ba", "nodes": 60, "m": 2}}`, "generate", "-", "--out", path)
	mustHold(t, fileText(t, path), "<graphml")
	for _, got := range []map[string]any{infoNumbers(t, list, "-"), infoNumbers(t, "", path)} {
		if got["edges"] != float64(want.Edges) || got["mean_k2"] != want.MeanK2 {
			t.Errorf("got %v edges and ⟨k²⟩ = %v, want %v and %v", got["edges"], got["mean_k2"], want.Edges, want.MeanK2)
		}
	}
}
