// Package socket holds what all websockets share: a limit on their number and
// on their messages, pings, deadlines, and an orderly end.
package socket

import (
	"bufio"
	"context"
	"errors"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/gorilla/websocket"
)

// ErrBusy and ErrHandshake are why [Gate.Serve] may refuse a request.
var (
	ErrBusy      = errors.New("the server has no room for another live connection (--max-sockets); close a tab or try again shortly")
	ErrHandshake = errors.New("this address is a websocket; connect with a websocket client")
)

// Gate admits websockets. The caller has checked their Origin.
type Gate struct {
	// Guest, if set, names the guest who has made a request, or returns "". Guests leave some sockets
	// to others, and each of them most.
	Guest func(*http.Request) string

	limit        int
	messageBytes int64
	patience     time.Duration // how long a peer may be silent, or refuse to read

	closing context.Context
	close   context.CancelFunc
	serving sync.WaitGroup

	mu      sync.Mutex
	open    int
	byGuest map[string]int
}

// NewGate returns a gate for so many sockets at a time, whose peers may send
// messages of up to messageBytes.
func NewGate(limit int, messageBytes int64) *Gate {
	g := &Gate{limit: limit, messageBytes: messageBytes, patience: 30 * time.Second, byGuest: map[string]int{}}
	g.closing, g.close = context.WithCancel(context.Background())
	return g
}

// Serve upgrades the request and calls handle, whose context ends when the peer
// goes or the gate closes. When handle returns, the socket is closed in order.
// An error means that nothing was answered yet.
func (g *Gate) Serve(w http.ResponseWriter, r *http.Request, handle func(context.Context, *Conn)) error {
	guest := ""
	if g.Guest != nil {
		guest = g.Guest(r)
	}
	if !g.enter(guest) {
		return ErrBusy
	}
	defer g.leave(guest)

	var refusal error
	upgrader := websocket.Upgrader{
		HandshakeTimeout: g.patience,
		CheckOrigin:      func(*http.Request) bool { return true }, // the default knows nothing of proxies
		Error:            func(http.ResponseWriter, *http.Request, int, error) { refusal = ErrHandshake },
	}
	if ws, err := upgrader.Upgrade(hijacker{w}, r, nil); err == nil {
		ws.SetReadLimit(g.messageBytes)
		newConn(ws, g.patience).serve(r.Context(), g.closing, handle)
	}
	return refusal
}

// Close tells every peer that the server is going away, and waits for the
// handlers. An http.Server does neither for the connections it has handed over.
func (g *Gate) Close() {
	g.mu.Lock()
	g.close()
	g.mu.Unlock()
	g.serving.Wait()
}

func (g *Gate) enter(guest string) bool {
	const hostsPart, guestsPart, fewest = 10, 8, 4 // one socket in so many; a lesson's page needs a few
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.open >= g.limit || g.closing.Err() != nil {
		return false
	}
	if guest != "" && (g.open >= g.limit-g.limit/hostsPart || g.byGuest[guest] >= max(g.limit/guestsPart, fewest)) {
		return false
	}
	g.open++
	g.byGuest[guest]++
	g.serving.Add(1)
	return true
}

func (g *Gate) leave(guest string) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.open--
	if g.byGuest[guest]--; g.byGuest[guest] == 0 {
		delete(g.byGuest, guest)
	}
	g.serving.Done()
}

// hijacker reaches through wrapped writers, which the upgrader does not.
type hijacker struct{ http.ResponseWriter }

func (h hijacker) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	return http.NewResponseController(h.ResponseWriter).Hijack()
}
