package main

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sislab/sim/study"
)

func TestThresholdGivesWhatTheStudyDoes(t *testing.T) {
	if testing.Short() {
		t.Skip("it is arithmetic, and slow under the race detector")
	}
	fromFlags, _ := succeed(t, "", "threshold", "complete", "nodes=30", "--precision", "0.1", "--seed", "3", "--json", "--no-checkpoint")
	fromStudy, _ := succeed(t, `{"network": {"model": "complete", "nodes": 30}, "method": "qs", "precision": 0.1, "seed": 3}`, "run", "-")
	if fromFlags != fromStudy {
		t.Errorf("the results differ:\n%.500s\n%.500s", fromFlags, fromStudy)
	}
	// Without a file's flags it cannot go by the weights, which scale λ.
	var rates []float64
	for _, flags := range [][]string{{}, {"--weights", "w"}} {
		text, _ := succeed(t, "from,to,w\na,b,4\nb,c,4\nc,a,4\nc,d,4\na,d,4\nb,d,4\n", append([]string{"threshold", "-", "--precision", "0.05", "--json", "--no-checkpoint"}, flags...)...)
		r, err := study.ParseResult([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		rates = append(rates, r.Curves[0].Onsets.Lasting.Lambda)
	}
	if math.Abs(rates[0]/rates[1]/4-1) > 0.2 {
		t.Errorf("weights of 4 moved the onset from %g to %g", rates[0], rates[1])
	}
	answer, _ := succeed(t, "", "threshold", "er", "nodes=300", "--dynamics", "sir", "--precision", "0.1", "--no-checkpoint")
	mustHold(t, answer, "SIR. ", "±")
}

func TestThresholdNamesTheFlagAtFault(t *testing.T) {
	file := saveFile(t, t.TempDir(), "tij.txt", "t i j\n20 a b\n40 b c\n80 a c\n")
	for line, want := range map[string]string{
		file + " --times t":             "--infectious-period: it is missing",
		file + " --immunize nodes=z":    `--immunize: the network has no node labelled "z"`,
		file + " --immunize degree=few": "neither a count nor a percentage",
		"ba nodez=5":                    `did you mean "nodes"`,
		"ba 5":                          "nodes=10000",
		"ba nodes=50 --precision 2":     "--precision: 2 is out of range",
		"ba nodes=50 --out report.doc":  ".html",
	} {
		if _, _, err := execute(t, "", append([]string{"threshold", "--no-checkpoint"}, strings.Fields(line)...)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}

// tutorial returns the tutorial's blocks of code in one language, and a folder with its files. In there, sislab is this test's binary.
func tutorial(t *testing.T, language string) (blocks []string, run func(command ...string) string) {
	if testing.Short() {
		t.Skip("it runs whole searches")
	}
	for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(fileText(t, "../../docs/tutorial.md"), -1) {
		blocks = append(blocks, block[1])
	}
	dir := t.TempDir()
	self, err := os.Executable()
	if err == nil {
		err = os.Symlink(self, filepath.Join(dir, "sislab"))
	}
	if err != nil || len(blocks) == 0 {
		t.Fatalf("%d blocks; %v", len(blocks), err)
	}
	saveFile(t, dir, "farms.csv", fileText(t, "../../docs/tutorial/farms.csv"))
	return blocks, func(command ...string) string {
		cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), beSislab+"=1", "XDG_CACHE_HOME="+dir, "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
		return string(output)
	}
}

var decimal = regexp.MustCompile(`\d+\.\d+|\d{3,}`)

// The numbers may differ within their errors on another kind of processor, so only the words are compared.
func TestTheTutorialsCommandsSayWhatItShows(t *testing.T) {
	blocks, run := tutorial(t, "console")
	words := func(text string) string {
		return strings.Join(strings.Fields(decimal.ReplaceAllString(text, "#")), " ")
	}
	for _, block := range blocks {
		command, shown, _ := strings.Cut(strings.TrimPrefix(block, "$ "), "\n")
		output := words(run("sh", "-ec", command))
		for part := range strings.SplitSeq(shown, "…") {
			mustHold(t, output, words(part))
		}
	}
}

func TestTheTutorialsPythonRuns(t *testing.T) {
	blocks, run := tutorial(t, "python")
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import networkx, pandas").Run() == nil {
			mustHold(t, run(python, "-c", blocks[0]), "lasts from 0.", "chi")
			return
		}
	}
	t.Skip("it needs Python with NetworkX and pandas")
}
