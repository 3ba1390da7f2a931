package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// infoNumbers returns what "info --json" prints, by the reference tables' names.
func infoNumbers(t *testing.T, stdin string, args ...string) map[string]any {
	t.Helper()
	out, _ := succeed(t, stdin, append([]string{"info", "--json"}, args...)...)
	var numbers map[string]any
	if err := json.Unmarshal([]byte(out), &numbers); err != nil {
		t.Fatal(err)
	}
	for name, value := range numbers["thresholds"].(map[string]any) {
		numbers[name] = value
	}
	if qmf, ok := numbers["qmf"].(float64); ok {
		numbers["lambda1"] = 1 / qmf
	}
	return numbers
}

// The public networks and their answers lie beside the repository, if at all.
func TestInfoMatchesThePublicNetworks(t *testing.T) {
	if testing.Short() {
		t.Skip("reads every public network")
	}
	const shared = "../../../shared"
	for table, folder := range map[string]string{"networks/expected.tsv": "networks", "reference/thresholds.tsv": ""} {
		data, err := os.ReadFile(filepath.Join(shared, table))
		if err != nil {
			t.Skip(err)
		}
		lines := strings.Split(strings.TrimSpace(string(data)), "\n")
		for _, line := range lines[1:] {
			cells := strings.Split(line, "\t")
			got := infoNumbers(t, "", filepath.Join(shared, folder, cells[0]))
			for i, name := range strings.Split(lines[0], "\t") {
				if name == "file" || name == "source" || name == "credit" {
					continue
				}
				want, err := strconv.ParseFloat(cells[i], 64)
				if value, _ := got[name].(float64); err != nil || math.Abs(value/want-1) > 1e-6 {
					t.Errorf("%s: %s is %v, want %s", cells[0], name, got[name], cells[i])
				}
			}
		}
	}
}

const starAndPair = "hub a\nhub b\nhub c\nhub d\nx y\n"

func TestInfoOnAStar(t *testing.T) {
	out, _ := succeed(t, starAndPair, "info", "-")
	mustHold(t, out, "2, the largest with 5 nodes", "hub (4)", "Λ₁ = 2;")
	got := infoNumbers(t, starAndPair, "-", "--giant")
	for name, want := range map[string]float64{"nodes": 5, "edges": 4, "kmax": 4, "hmf": 8.0 / 20, "qmf": 0.5} {
		if math.Abs(got[name].(float64)-want) > 1e-9 {
			t.Errorf("%s is %v, want %v", name, got[name], want)
		}
	}
}

func TestInfoOffersFlagsThatWork(t *testing.T) {
	const table = "1 2 3\n2 3 4\n3 4 1\n4 1 2\n1 3 2\n"
	_, doubt := succeed(t, table, "info", "-")
	mustHold(t, doubt, "check how this file was read", "]*")
	offers := regexp.MustCompile(`(?m)^  (--.*?)   `).FindAllStringSubmatch(doubt, -1)
	if len(offers) == 0 {
		t.Fatalf("no other reading is offered in:\n%s", doubt)
	}
	for _, offer := range offers {
		if _, again := succeed(t, table, append([]string{"info", "-"}, strings.Fields(offer[1])...)...); again != "" {
			t.Errorf("%s leaves a doubt:\n%s", offer[1], again)
		}
	}
}

func TestLabelsCannotSteerTheTerminal(t *testing.T) {
	out, _ := succeed(t, `{"nodes": [{"id": "a\u001b[2J"}, {"id": "b"}], "links": [{"source": "a\u001b[2J", "target": "b"}]}`, "info", "-")
	if strings.Contains(out, "\x1b") || !strings.Contains(out, "[2J") {
		t.Errorf("got %q", out)
	}
}

func TestInfoGivesTheTheoriesOfADynamics(t *testing.T) {
	out, _ := succeed(t, "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", "info", "-", "--dynamics", "sirs", "--waning", "2")
	if mustHold(t, out, "Pair HMF", "0.6"); strings.Contains(out, "BCPS") {
		t.Errorf("SIRS has a theory of SIS:\n%s", out)
	}
}

func TestInfoOffersWeightsAndDirections(t *testing.T) {
	const flights = "from,to,seats\na,b,10\nb,a,40\nb,c,20\n"
	out, _ := succeed(t, flights, "info", "-")
	mustHold(t, out, "--directed", "--weights seats", "median 20")
	if out, _ = succeed(t, flights, "info", "-", "--directed", "--weights", "seats"); strings.Contains(out, "To keep it") {
		t.Errorf("what was kept is still offered:\n%s", out)
	}
	mustHold(t, out, "3, directed", "10 to 40", "Hubs by in-strength")
	if qmf := infoNumbers(t, flights, "-", "--directed", "--weights", "3")["qmf"].(float64); math.Abs(qmf*20-1) > 1e-6 {
		t.Errorf("QMF is %g on a pair with the weights 10 and 40", qmf)
	}
}

func TestInfoOffersTimes(t *testing.T) {
	// The pair is in contact for one hour in four, so λ·¼ must reach 1 for any infectious period.
	const record = "time,source,target\n2024-01-31 08:00,a,b\n2024-01-31 11:00,c,d\n"
	out, _ := succeed(t, record, "info", "-")
	mustHold(t, out, "--times auto")
	out, hint := succeed(t, record, "info", "-", "--times", "auto", "--step", "1h")
	mustHold(t, out+hint, "4 hours, with pauses of up to 2 hours", "Give yours with --infectious-period")
	out, _ = succeed(t, record, "info", "-", "--step", "3600", "--infectious-period", "8h")
	mustHold(t, out, "0.5 per hour of contact")
}
