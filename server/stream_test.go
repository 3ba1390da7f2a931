package server

import (
	"net/http"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"
)

func closesWith(t *testing.T, conn *websocket.Conn, code int) {
	t.Helper()
	if _, _, err := conn.ReadMessage(); !websocket.IsCloseError(err, code) {
		t.Errorf("got %v, want the close code %d", err, code)
	}
}

func TestStreamGivesASnapshotUpdatesAndTheEnd(t *testing.T) {
	s := serve(t, Config{})
	s.get("/healthz").is(http.StatusOK)
	idle := goleak.IgnoreCurrent()

	id := s.start(endlessStudy)
	conn, vanishing, late := s.watch(id, ""), s.watch(id, ""), s.watch(id, "?report=0")
	state := nextState(t, conn)
	if state.Type != "snapshot" || state.ID != id || state.Report == nil {
		t.Errorf("the first message is %+v", state)
	}
	vanishing.Close()
	must(t, conn.WriteMessage(websocket.TextMessage, []byte("ignored")))
	for first := state.events(); state.events() == first; {
		if state = nextState(t, conn); state.Type != "update" || state.ended() {
			t.Fatalf("while running, got %+v", state.Entry)
		}
	}
	s.post("/api/runs/"+id+"/stop", "").is(http.StatusOK)

	// The end reaches one who read all along, one who read nothing, and one who comes after it.
	for _, conn := range []*websocket.Conn{conn, late, s.watch(id, "")} {
		for state = nextState(t, conn); !state.ended(); {
			state = nextState(t, conn)
		}
		sameJSON(t, "the final result", state.Result, s.run(id).Result)
		sameJSON(t, "whether there is a report", state.Report != nil, conn != late)
		closesWith(t, conn, websocket.CloseNormalClosure)
	}
	goleak.VerifyNone(t, idle) // with the server still up
}

func TestShutdownTellsWatchersToComeBack(t *testing.T) {
	s := serve(t, Config{})
	conn := s.watch(s.start(endlessStudy), "")
	nextState(t, conn)
	s.stop()
	for {
		var state runState
		if err := conn.ReadJSON(&state); err != nil {
			if !websocket.IsCloseError(err, websocket.CloseGoingAway) {
				t.Error(err)
			}
			return
		}
		if state.ended() {
			t.Errorf("a run that will resume is shown as %s", state.Status)
		}
	}
}

func TestStreamRefusals(t *testing.T) {
	s := serve(t, Config{Limits: Limits{Sockets: 1}})
	id := s.start(endlessStudy)
	path := "/api/runs/" + id + "/stream"
	s.get(path).refuses(http.StatusBadRequest, "", "websocket")
	first := s.watch(id, "")
	for path, want := range map[string]int{
		path: http.StatusServiceUnavailable, path + "?result=maybe": http.StatusBadRequest, "/api/runs/none/stream": http.StatusNotFound,
	} {
		if _, status := s.dial(path); status != want {
			t.Errorf("%s: status %d, want %d", path, status, want)
		}
	}
	first.Close()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		if conn, _ := s.dial(path); conn != nil {
			break
		}
		if time.Now().After(deadline) {
			t.Fatal("a closed socket keeps its place")
		}
	}
}
