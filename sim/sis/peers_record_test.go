package sis

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/network/generate"
	"sislab/sim/param"
)

// BenchmarkPeerOnRecords runs SIS from all nodes beside the binary in SISLAB_TACOMA. That gets a file of
// "u v start end" lines, and on standard input N, the steps, λ, the infectious period in steps and the final time. It prints its
// seconds and the mean prevalence, sampled four times per period. The public records are skipped where they are absent.
func BenchmarkPeerOnRecords(b *testing.B) {
	peer := os.Getenv("SISLAB_TACOMA")
	if peer == "" {
		b.Skip("set SISLAB_TACOMA to the peer's binary")
	}
	for _, c := range []struct {
		file          string
		period        param.Span
		lambda, until float64
	}{
		{"more/primaryschool.csv.gz", "3d", 8, 200}, {"tij_SFHH.dat", "1d", 16, 500}, {"more/sexual_contacts.dat", "180", 250, 50}, {"", "200", 25, 20},
	} {
		b.Run(fmt.Sprint(filepath.Base(cmp.Or(c.file, "activity")), ",lambda=", c.lambda), func(b *testing.B) {
			g, samples := recordFor(b, c.file, c.period), 4*int(c.until)
			theirs, theirRho := runRecordPeer(b, peer, g.Record(), fmt.Sprintln(g.Nodes(), g.Record().Ticks, c.lambda, g.Record().InfectiousPeriod/g.Record().Tick, c.until))
			g.Record().Lines() // like the peer's own form of the record, these are made once
			var rho float64
			for b.Loop() {
				k := NewNextReaction(g, Rule{})
				k.Start(c.lambda, 1)
				k.Set(everyNth(g, 1))
				for i := range samples {
					rho += (float64(k.Count())/float64(g.Nodes()) - rho) / float64(i+1)
					k.Run(0.25, forever)
				}
			}
			b.ReportMetric(theirs, "tacoma-s")
			b.ReportMetric(theirs/b.Elapsed().Seconds()*float64(b.N), "speedup")
			b.ReportMetric(rho/theirRho, "ρ/theirs")
		})
	}
}

// recordFor reads a public file or, without one, generates about 10⁷ contacts.
func recordFor(b *testing.B, file string, period param.Span) *network.Graph {
	if file == "" {
		g, err := generate.Spec{Model: "activity", Nodes: 1e4, Steps: 23_000}.Generate(b.Context(), 1)
		if err != nil {
			b.Fatal(err)
		}
		steps, _ := period.In(0)
		return g.WithInfectiousPeriod(steps)
	}
	f, err := os.Open("../../../shared/networks/" + file)
	if err != nil {
		b.Skip(err)
	}
	defer f.Close()
	g, _, err := format.Read(b.Context(), f, format.Options{Times: &format.Times{InfectiousPeriod: period}})
	if err != nil {
		b.Fatal(err)
	}
	return g
}

func runRecordPeer(b *testing.B, peer string, r *network.Record, settings string) (seconds, rho float64) {
	var text []byte
	for m := range r.Meetings() {
		text = fmt.Appendln(text, m.From, m.To, m.Start, m.End)
	}
	path := filepath.Join(b.TempDir(), "contacts.txt")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		b.Fatal(err)
	}
	cmd := exec.CommandContext(b.Context(), peer, path)
	cmd.Stdin = strings.NewReader(settings)
	out, err := cmd.Output()
	if err == nil {
		_, err = fmt.Sscan(string(out), &seconds, &rho)
	}
	if err != nil {
		b.Fatal(err)
	}
	return seconds, rho
}
