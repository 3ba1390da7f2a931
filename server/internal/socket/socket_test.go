package socket

import (
	"bytes"
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// connect returns the peer of a socket that handle serves, and a channel that is
// closed when the gate is done with it.
func connect(t *testing.T, patience time.Duration, handle func(context.Context, *Conn)) (*websocket.Conn, *Gate, <-chan struct{}) {
	gate, ended := NewGate(1, 100), make(chan struct{})
	gate.patience = patience
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer close(ended)
		if err := gate.Serve(w, r, handle); err != nil {
			t.Error(err)
		}
	}))
	t.Cleanup(server.Close)
	t.Cleanup(gate.Close)
	peer, response, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(server.URL, "http"), nil)
	if err != nil {
		t.Fatal(err)
	}
	response.Body.Close()
	t.Cleanup(func() { peer.Close() })
	return peer, gate, ended
}

func await(t *testing.T, what string, event <-chan struct{}) {
	t.Helper()
	select {
	case <-event:
	case <-time.After(30 * time.Second):
		t.Fatal("it never happened that", what)
	}
}

func idle(ctx context.Context, _ *Conn) { <-ctx.Done() }

// flood sends until the peer's buffers are full and the socket ends.
func flood(_ context.Context, conn *Conn) {
	for frame := make([]byte, slowestLink-1); conn.Send(frame) == nil; {
		continue
	}
}

// Closing a connection with unread input resets it, and loses what it had yet to deliver.
func TestLastMessageReachesASlowPeerThatKeepsTalking(t *testing.T) {
	last := bytes.Repeat([]byte("x"), 1<<20)
	peer, _, ended := connect(t, time.Minute, func(_ context.Context, conn *Conn) { _ = conn.Send(last) })
	for range 20 {
		time.Sleep(5 * time.Millisecond)
		if err := peer.WriteMessage(websocket.TextMessage, []byte("wait")); err != nil {
			t.Fatal(err)
		}
	}
	if _, data, err := peer.ReadMessage(); !bytes.Equal(data, last) {
		t.Fatalf("got %d bytes, %v", len(data), err)
	}
	if _, _, err := peer.ReadMessage(); !websocket.IsCloseError(err, websocket.CloseNormalClosure) {
		t.Error(err)
	}
	await(t, "the socket was given up", ended)
}

func TestDeadPeersAreDropped(t *testing.T) {
	_, _, ended := connect(t, 50*time.Millisecond, idle)
	await(t, "a peer that answers no ping was dropped", ended)

	peer, _, ended := connect(t, 50*time.Millisecond, flood)
	go func() {
		for peer.WriteControl(websocket.PongMessage, nil, time.Time{}) == nil {
			time.Sleep(5 * time.Millisecond)
		}
	}()
	await(t, "a peer that lives but does not read was dropped", ended)
}

func TestPongsKeepAQuietSocketOpen(t *testing.T) {
	pinged := make(chan struct{})
	peer, _, _ := connect(t, 400*time.Millisecond, func(ctx context.Context, conn *Conn) {
		select {
		case <-pinged:
			_ = conn.Send([]byte("still here"))
		case <-ctx.Done():
		}
	})
	pings, pong := 0, peer.PingHandler()
	peer.SetPingHandler(func(data string) error {
		if pings++; pings == 5 { // past the first deadline
			close(pinged)
		}
		return pong(data)
	})
	if _, data, err := peer.ReadMessage(); string(data) != "still here" {
		t.Errorf("after %d pings: %v", pings, err)
	}
}

func TestLongMessageEndsTheSocket(t *testing.T) {
	peer, _, _ := connect(t, time.Minute, idle)
	if err := peer.WriteMessage(websocket.TextMessage, make([]byte, 101)); err != nil {
		t.Fatal(err)
	}
	if _, _, err := peer.ReadMessage(); !websocket.IsCloseError(err, websocket.CloseMessageTooBig) {
		t.Error(err)
	}
}

func TestCloseDoesNotWaitForABlockedWrite(t *testing.T) {
	peer, gate, ended := connect(t, time.Hour, flood)
	if _, _, err := peer.ReadMessage(); err != nil {
		t.Fatal(err)
	}
	time.Sleep(100 * time.Millisecond) // for the buffers to fill
	go gate.Close()
	await(t, "the gate closed", ended)
}
