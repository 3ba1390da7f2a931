package report_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/study"
	"sislab/web/report"
)

// runOn simulates a study on the network in a file's text.
func runOn(t *testing.T, file, kept, rest string) *study.Result {
	t.Helper()
	s, err := study.Parse([]byte(fmt.Sprintf(`{"network":{"file":"f.csv",%s},%s}`, kept, rest)))
	if err != nil {
		t.Fatal(err)
	}
	open := func(_ context.Context, n study.Network) (*network.Graph, []string, error) {
		g, _, err := format.Read(t.Context(), strings.NewReader(file), format.Options{Directed: n.Directed, Weights: n.Weights, Times: n.Times})
		return g, nil, err
	}
	result, err := study.NewEngine(study.Config{Workers: 2, Open: open}).Run(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// tournament links each of 21 nodes to the next ten, with weights of 1,000 and 3,000 by turns.
func tournament() string {
	file := "from,to,weight\n"
	for u := range 21 {
		for step := 1; step <= 10; step++ {
			file += fmt.Sprintf("%d,%d,%d\n", u, (u+step)%21, 1000+2000*(step%2))
		}
	}
	return file
}

func TestTheFlattenedCurveIsNamedAndCompared(t *testing.T) {
	r := report.Of(runOn(t, tournament(), `"directed":true,"weights":"auto"`, `"method":"qs","flattened":true,"precision":0.05`))
	sound(t, r)
	wantIn(t, []string{r.Headline}, "Flattened, ")
	wantIn(t, r.Details, "has the mean weight, 2,000")
	chi := chartOf(t, r, "chi")
	want(t, chi.X.Name, "Infection rate per unit of weight")
	want(t, chi.Series[0].Name, "With weights and directions")
}

func TestTheWeightsChartIsTheirTail(t *testing.T) {
	r := report.Network(runOn(t, tournament(), `"weights":"auto"`, `"method":"theory"`).Curves[0].Network)
	sound(t, r)
	tail := chartOf(t, r, "weights").Series[0].Points
	want(t, fmt.Sprint(len(tail), tail[0].X, tail[0].Y, tail[1].X, tail[1].Y), "2 1000 1 3000 0.5")
	wantIn(t, rowsOf(t, r, "hubs-strength"), "|40,000|")
}

func TestNoCycleIsSaidInWords(t *testing.T) {
	for _, method := range []string{"theory", "qs", "lifespan"} {
		r := report.Of(runOn(t, "a,b\nb,c\na,c\nc,d\n", `"directed":true`, fmt.Sprintf(`"method":%q`, method)))
		sound(t, r)
		wantIn(t, append(append(r.Details, r.Warnings...), r.Headline), "leads back to where it began")
	}
}
