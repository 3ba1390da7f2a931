package sis

import (
	"bufio"
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"sislab/sim/network"
)

// A workload is one run on a configuration model.
type workload struct {
	gamma  float64
	nodes  int
	lambda float64
	until  float64
	waning float64 // +Inf for SIS, 0 for SIR
	oneIn  int     // one node in so many is infected at the start
}

func workloads() []workload {
	none := math.Inf(1)
	return []workload{{3.5, 1e4, 0.2, 5000, none, 2}, {3.5, 1e6, 0.2, 50, none, 2}, {3.5, 1e6, 0.13, 1000, none, 2}, {2.7, 1e6, 0.05, 500, none, 2}}
}

func immunityWorkloads() []workload {
	return []workload{
		{3.5, 1e4, 0.35, 5000, 0.5, 100}, {3.5, 1e6, 0.35, 50, 0.5, 100}, {2.7, 1e6, 0.1, 200, 0.5, 100},
		{3.5, 1e4, 0.6, 100, 0, 100}, {3.5, 1e6, 0.6, 100, 0, 100}, {2.7, 1e6, 0.2, 100, 0, 100},
	}
}

func (w workload) String() string {
	return fmt.Sprintf("gamma=%v,N=%v,lambda=%v,t=%v,waning=%v", w.gamma, w.nodes, w.lambda, w.until, w.waning)
}

// runsPerTrajectory is how often a trajectory stops to read the count.
const runsPerTrajectory = 100

// kernelRun is what is timed: allocation and set-up count against the kernel. The
// density is that of the nodes that are not susceptible at the end.
func (w workload) kernelRun(g *network.Graph) (density float64) {
	var k interface {
		Start(lambda float64, seed uint64)
		Set(infected []uint32)
		Run(duration float64, events int64) Leg
		Count() int
		Recovered() int
	}
	switch sis := math.IsInf(w.waning, 1); {
	case g.Weighted() && sis:
		k = NewNextReaction(g, Rule{})
	case g.Weighted():
		k = NewNextReaction(g, Rule{Immunity: true, Waning: w.waning})
	case sis:
		k = NewKernel(g)
	default:
		k = NewImmunityKernel(g, w.waning)
	}
	k.Start(w.lambda, 1)
	k.Set(everyNth(g, w.oneIn))
	for range runsPerTrajectory {
		k.Run(w.until/runsPerTrajectory, forever)
	}
	return float64(k.Count()+k.Recovered()) / float64(g.Nodes())
}

func (w workload) sweepRun(g *network.Graph) {
	c, counts := NewCoupled(g), make([]int, 255)
	c.Start(sweep(0.4), 1)
	c.Set(everyNth(g, w.oneIn))
	for range runsPerTrajectory {
		c.Run(w.until/runsPerTrajectory, forever)
		c.Counts(counts)
	}
}

// BenchmarkPeers runs the kernel and other people's simulators side by side. The
// variables SISLAB_DYNSIS and SISLAB_SPREADING_CR give their binaries; SISLAB_GEMF and SISLAB_NEXTNET do so
// for BenchmarkPeerWithWeights. A speedup is over the faster peer. SIS starts from half of the nodes, or a
// quarter with weights or directions, and the others from 1%; SIRS wanes at the rate 0.5.
//
// A binary must follow dynSIS's conventions, so the other peers need a short main around them:
//
//   - Its arguments are the paths of an edge list and of an output file. The list has two node numbers per line,
//     from 1; with weights or directions, every direction of an edge as "u v w".
//   - Standard input has five lines: the number of runs (1), λ, the final time, the infected share at the
//     start, and the waning rate (+Inf for SIS, 0 for SIR).
//   - On standard error, unbuffered, a line starts with "Sample" when the run begins, and one ends with
//     "done." when it ends.
//   - The output's last number is the final share of nodes that are not susceptible.
func BenchmarkPeers(b *testing.B) {
	peers := map[string]string{}
	for name, variable := range map[string]string{"dynSIS": "SISLAB_DYNSIS", "spreading_CR": "SISLAB_SPREADING_CR"} {
		if path := os.Getenv(variable); path != "" {
			peers[name] = path
		}
	}
	if len(peers) == 0 {
		b.Skip("set SISLAB_DYNSIS or SISLAB_SPREADING_CR to a peer's binary")
	}
	product, rows := 1.0, 0.0
	for row, w := range workloads() {
		b.Run(w.String(), func(b *testing.B) {
			g := scaleFree(b, w.nodes, w.gamma)
			product *= w.speedup(b, peers, g)
			rows++
			if row == 1 {
				start := time.Now()
				w.sweepRun(g)
				b.ReportMetric(time.Since(start).Seconds(), "sweep-s")
			}
			if row == len(workloads())-1 {
				b.ReportMetric(math.Pow(product, 1/rows), "geomean-speedup")
			}
		})
	}
}

// BenchmarkPeerWithImmunity does the same for SIRS and SIR, which only spreading_CR has.
func BenchmarkPeerWithImmunity(b *testing.B) {
	path := os.Getenv("SISLAB_SPREADING_CR")
	if path == "" {
		b.Skip("set SISLAB_SPREADING_CR to the peer's binary")
	}
	for _, w := range immunityWorkloads() {
		b.Run(w.String(), func(b *testing.B) {
			w.speedup(b, map[string]string{"spreading_CR": path}, scaleFree(b, w.nodes, w.gamma))
		})
	}
}

// BenchmarkPeerWithWeights does the same for weights over six decades, and for directions. NEXTNet
// has only SIR in common with sislab.
func BenchmarkPeerWithWeights(b *testing.B) {
	gemf, nextNet := os.Getenv("SISLAB_GEMF"), os.Getenv("SISLAB_NEXTNET")
	if gemf == "" || nextNet == "" {
		b.Skip("set SISLAB_GEMF and SISLAB_NEXTNET to the peers' binaries")
	}
	none := math.Inf(1)
	for _, c := range []struct {
		workload
		directed bool
	}{
		{workload{3.5, 1e6, 8, 10, none, 4}, false}, {workload{3.5, 1e6, 200, 100, 0, 100}, false},
		{workload{3.5, 1e6, 0.6, 10, none, 4}, true}, {workload{3.5, 1e6, 2, 100, 0, 100}, true},
	} {
		b.Run(fmt.Sprint(c.workload, ",directed=", c.directed), func(b *testing.B) {
			peers := map[string]string{"GEMF": gemf}
			if c.waning == 0 {
				peers["NEXTNet"] = nextNet
			}
			c.speedup(b, peers, weightedOrDirected(b, scaleFree(b, c.nodes, c.gamma), c.directed, 6))
		})
	}
}

func (w workload) speedup(b *testing.B, peers map[string]string, g *network.Graph) float64 {
	b.Helper()
	var density float64
	for b.Loop() {
		density = w.kernelRun(g)
	}
	ours := b.Elapsed().Seconds() / float64(b.N)
	speedup := w.fastestPeer(b, peers, g, density) / ours
	b.ReportMetric(speedup, "speedup")
	return speedup
}

// fastestPeer reports each peer's time and returns the least.
func (w workload) fastestPeer(b *testing.B, peers map[string]string, g *network.Graph, density float64) float64 {
	b.Helper()
	edges, fastest := writeEdges(b, g), math.Inf(1)
	for name, binary := range peers {
		seconds, theirs := w.peerRun(b, binary, edges)
		if !(theirs > density/2 && theirs < 2*density) {
			b.Fatalf("%s ends at a density of %v and the kernel at %v: they did not do the same work", name, theirs, density)
		}
		b.ReportMetric(seconds, name+"-s")
		fastest = min(fastest, seconds)
	}
	return fastest
}

// writeEdges numbers the nodes by degree, so the peers get the same locality.
func writeEdges(b *testing.B, g *network.Graph) string {
	b.Helper()
	var text []byte
	for v := range g.Nodes() {
		for i, w := range g.Neighbors(v) {
			if g.Directed() || g.Weighted() {
				text = fmt.Appendln(text, v+1, w+1, g.Out().Weight(v, i))
			} else if v < int(w) {
				text = fmt.Appendln(text, v+1, w+1)
			}
		}
	}
	path := filepath.Join(b.TempDir(), "edges.txt")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// peerRun times a peer between its two marks on stderr, which leaves loading out.
func (w workload) peerRun(b *testing.B, binary, edges string) (seconds, density float64) {
	b.Helper()
	out := filepath.Join(b.TempDir(), "density.txt")
	cmd := exec.CommandContext(b.Context(), binary, edges, out)
	cmd.Stdin = strings.NewReader(fmt.Sprintf("1\n%v\n%v\n%v\n%v\n", w.lambda, w.until, 1/float64(w.oneIn), w.waning))
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		b.Fatal(err)
	}
	var start time.Time
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), "Sample") {
			start = time.Now()
		} else if strings.HasSuffix(lines.Text(), "done.") && !start.IsZero() {
			seconds = time.Since(start).Seconds()
		}
	}
	if err := cmd.Wait(); err != nil || seconds == 0 {
		b.Fatalf("%s did not follow the conventions given at BenchmarkPeers (exit: %v)", binary, err)
	}
	return seconds, lastNumber(b, out)
}

func lastNumber(b *testing.B, path string) float64 {
	b.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	text = bytes.TrimSpace(text)
	x, err := strconv.ParseFloat(string(text[bytes.LastIndexAny(text, " \n")+1:]), 64)
	if err != nil {
		b.Fatal(err)
	}
	return x
}
