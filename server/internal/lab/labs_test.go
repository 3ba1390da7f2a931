package lab

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/bits"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"

	"sislab/server/internal/socket"
	"sislab/sim/network"
	"sislab/sim/study"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const openStar = `{"type":"open","study":{"network":{"model":"star","nodes":101}},"lambda":2,"speed":4,"nodes":[0,1,2,3,4,5]}`

func admitOn(memory int64) Admit {
	engine := study.NewEngine(study.Config{Memory: memory, Open: func(ctx context.Context, n study.Network) (*network.Graph, []string, error) {
		if n.ID == "panic" {
			panic("on purpose")
		}
		g, _, err := network.EdgeList{Nodes: 3, Ends: []uint32{0, 1, 1, 2, 2, 0}, Weights: []float64{100, 400, 1600}, Directed: true}.Build(ctx)
		return g, nil, err
	}})
	return func(data []byte, waiting func()) (study.Study, *study.Claim, error) {
		s, err := study.ParseNetwork(data)
		return s, engine.Claim(study.Client{Waiting: waiting}), err
	}
}

const plenty = 1 << 30

// page is the other end of a session that runs on synctest's clock.
type page struct {
	commands chan []byte
	messages chan any
}

func newPage(t *testing.T, labs *Labs) *page {
	p := &page{commands: make(chan []byte), messages: make(chan any, 1000)}
	s := &session{labs: labs, admit: admitOn(plenty), commands: p.commands, solver: newSolver(), send: func(message any) error {
		p.messages <- message
		return nil
	}}
	go func() { _ = s.solver.run(t.Context()) }()
	go func() { _ = s.run(t.Context()) }()
	return p
}

// after sends a command, waits, and returns the messages of one type that arrived.
func after[M any](p *page, command string, wait time.Duration) (arrived []M) {
	if command != "" {
		p.commands <- []byte(command)
	}
	time.Sleep(wait)
	synctest.Wait()
	for len(p.messages) > 0 {
		if message, ok := (<-p.messages).(M); ok {
			arrived = append(arrived, message)
		}
	}
	return arrived
}

func last[M any](messages []M) M { return messages[len(messages)-1] }

func TestFramesKeepTheSpeedAndShowTheState(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		frames := after[frame](newPage(t, New(plenty)), openStar, time.Second)
		if f := last(frames); len(frames) != 21 || math.Abs(f.T-4) > 1e-9 || f.Limited != 0 {
			t.Fatalf("%d frames in a second, the last at t = %g", len(frames), f.T)
		}
		sparks := 0
		for _, f := range frames {
			shown := 0
			for _, b := range f.State {
				shown += bits.OnesCount8(b)
			}
			if shown != f.Counts[0] {
				t.Errorf("%d nodes shown as infected, %d counted", shown, f.Counts[0])
			}
			for _, spark := range f.Sparks {
				if from, to := spark>>14, spark>>2&0xfff; (from == 0) == (to == 0) {
					t.Errorf("a spark from %d to %d, which are not linked", from, to)
				}
				sparks++
			}
		}
		if sparks == 0 {
			t.Error("no sparks")
		}
	})
}

func TestNothingRunsWhenPausedUnwatchedOrExtinct(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		labs := New(plenty)
		p := newPage(t, labs)
		idle := func(state string) {
			t.Helper()
			if frames := after[frame](p, "", time.Minute); len(frames) > 0 || labs.running.Load() != 0 {
				t.Fatalf("%s: %d more frames", state, len(frames))
			}
		}
		after[frame](p, openStar, watchLease+frameInterval)
		idle("unwatched")
		if len(after[frame](p, `{"type":"watch"}`, time.Second)) != 20 {
			t.Error("watching again does not resume")
		}
		paused := last(after[frame](p, `{"type":"set","playing":false}`, 0))
		idle("paused")
		if f := last(after[frame](p, `{"type":"step"}`, time.Second)); math.Abs(f.T-paused.T-stepTime) > 1e-9 {
			t.Errorf("a step led from t = %g to %g", paused.T, f.T)
		}
		idle("after a step")
		dead := last(after[frame](p, `{"type":"set","playing":true,"lambda":0,"speed":1000}`, time.Second))
		if dead.Counts[0] != 0 || len(after[frame](p, `{"type":"watch"}`, time.Second)) > 0 {
			t.Errorf("at λ = 0, %d nodes are left or frames go on", dead.Counts[0])
		}
		if f := last(after[frame](p, `{"type":"reseed"}`, 0)); f.Counts[0] != 10 || f.T != dead.T {
			t.Errorf("reseeding infected %d nodes at t = %g", f.Counts[0], f.T)
		}
	})
}

func TestImmunizationMovesThresholdsAndSparesTheTwin(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := newPage(t, New(plenty))
		if s := last(after[*scene](p, openStar, time.Second)); math.Abs(s.Thresholds["qmf"]-0.1) > 1e-6 {
			t.Errorf("a star of 100 leaves has thresholds %v", s.Thresholds)
		}
		if left := last(after[*thresholds](p, `{"type":"set","immune":[1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19]}`, 0)); math.Abs(left.Thresholds["qmf"]-1.0/9) > 1e-6 {
			t.Errorf("with 81 leaves left: %v", left.Thresholds)
		}
		if f := last(after[frame](p, `{"type":"set","split":true,"immune":[0],"speed":20}`, 2*time.Second)); f.Counts[0] != 0 || f.Counts[1] == 0 {
			t.Errorf("with and without the hub immunized, %v are infected", f.Counts)
		}
	})
}

func TestWorkPerFrameIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		labs := New(plenty)
		p := newPage(t, labs)
		after[frame](p, openStar, 0)
		alone := last(after[frame](p, `{"type":"set","lambda":1000,"speed":1000}`, 2*frameInterval)).Limited
		labs.running.Add(19)
		crowded := last(after[frame](p, "", 2*frameInterval)).Limited
		if alone <= 0 || alone >= 1000 || math.Abs(alone/crowded/10-1) > 0.2 {
			t.Errorf("speed %g alone and %g among twenty, want a tenth", alone, crowded)
		}
	})
}

func TestBadCommandsAreRefused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := newPage(t, New(plenty))
		for _, c := range [][2]string{
			{`{"type":"step"}`, "open first"},
			{`{"type":"open","study":{"network":{"model":"star","nodes":5}},"immune":[5]}`, "no node 5"},
			{`{"type":"open","study":{"network":{"model":"moon","nodes":5}}}`, "moon"},
			{`{"type":"open","study":{"network":{"model":"star","nodes":5}},"playing":false}`, ""},
			{`{"type":"open","study":{"network":{"model":"star","nodes":3e6}}}`, "2 million"},
			{`{"type":"infect","nodes":[7]}`, "no node 7"},
			{`{"type":"set","lambda":-1}`, "out of range"},
			{`{"type":"set","speed":0}`, "out of range"},
			{`{"type":"set","colour":1}`, "colour"},
			{`{"type":"dance"}`, "dance"},
			{`[`, "not a command"},
		} {
			refusals := after[refusal](p, c[0], 0)
			if refused := len(refusals) > 0; refused != (c[1] != "") || refused && !strings.Contains(refusals[0].Error, c[1]) {
				t.Errorf("%s: %v, want %q", c[0], refusals, c[1])
			}
		}
	})
}

func TestSocketsShareScenesAndSurviveAPanicNextDoor(t *testing.T) {
	labs, ended := New(plenty), make(chan error, 3)
	gate := socket.NewGate(3, 1<<10)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := gate.Serve(w, r, func(ctx context.Context, conn *socket.Conn) { ended <- labs.Serve(ctx, conn, admitOn(plenty)) }); err != nil {
			t.Error(err)
		}
	}))
	defer gate.Close()
	defer server.Close()
	for _, command := range []string{openStar, `{"type":"open","study":{"network":{"id":"panic"}}}`, openStar} {
		conn, response, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(server.URL, "http"), nil)
		if err != nil {
			t.Fatal(err)
		}
		response.Body.Close()
		var got scene
		if err = conn.WriteMessage(websocket.TextMessage, []byte(command)); err == nil {
			err = conn.ReadJSON(&got)
		}
		conn.Close()
		cause := <-ended
		if healthy := command == openStar; healthy != (err == nil && len(got.Edges) == 100) || healthy == errors.Is(cause, ErrPanic) {
			t.Errorf("%s: %d edges, error %v, ended by %v", command, len(got.Edges), err, cause)
		}
	}
	if len(labs.scenes.entries) != 1 || labs.running.Load() != 0 {
		t.Errorf("%d scenes are cached and %d Labs still run", len(labs.scenes.entries), labs.running.Load())
	}
}

func TestFramesShowTheRecovered(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := newPage(t, New(plenty))
		const open = `{"type":"open","study":{"network":{"model":"star","nodes":101},"dynamics":{"model":"sir"}},"lambda":0,"speed":50,"nodes":[1,2,3],"recovered":[0]}`
		if f := last(after[frame](p, open, 2*time.Second)); f.Counts[0] != 0 || len(f.Recovered) != 2 || f.Recovered[0] != 4 || f.RecoveredState[0] != 0b01010101 {
			t.Errorf("with three cases and one recovered at λ = 0, the last frame is %+v", f)
		}
		if f := last(after[frame](p, openStar, time.Second)); f.Recovered != nil || f.RecoveredState != nil {
			t.Errorf("SIS has the recovered %v", f.Recovered)
		}
	})
}

func TestASceneHasWidthsAndArrows(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := last(after[*scene](newPage(t, New(plenty)), `{"type":"open","study":{"network":{"id":"cycle"}}}`, time.Second))
		widths := map[string]float64{}
		for i, width := range s.Widths {
			widths[s.Labels[s.Edges[i][0]]+"→"+s.Labels[s.Edges[i][1]]] = width
		}
		if want := map[string]float64{"0→1": 0.25, "1→2": 0.5, "2→0": 1}; !s.Directed || !maps.Equal(widths, want) {
			t.Errorf("the edges are %v, directed: %t", widths, s.Directed)
		}
		if math.Abs(s.UnitLambda*700-1) > 1e-9 {
			t.Errorf("an edge of the mean weight has the rate 1 at λ = %g", s.UnitLambda)
		}
	})
}

func TestARecordIsReplayedWithItsClock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const open = `{"type":"open","study":{"network":{"model":"activity","nodes":200,"steps":100}},"lambda":60}`
		frames := after[frame](newPage(t, New(plenty)), open, 2*time.Second)
		seen := map[uint32]bool{}
		for _, f := range frames {
			for _, pair := range f.Contacts {
				seen[pair] = true
			}
		}
		// It plays 3 steps a second, each with about 9 contacts.
		if f := last(frames); f.Clock != "Time 6" || len(seen) < 30 || len(seen) > 120 {
			t.Errorf("at t = %g the clock says %q, and %d pairs have met", f.T, f.Clock, len(seen))
		}
	})
}
