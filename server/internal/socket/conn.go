package socket

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"github.com/gorilla/websocket"
)

// slowestLink, in bytes per second, sets the extra time that a long message gets.
const slowestLink = 32 << 10

// Conn is one websocket. Its methods are safe for concurrent use.
type Conn struct {
	ws       *websocket.Conn
	patience time.Duration
	inbox    chan []byte
	writing  sync.Mutex // the library allows one writer at a time
}

func newConn(ws *websocket.Conn, patience time.Duration) *Conn {
	return &Conn{ws: ws, patience: patience, inbox: make(chan []byte)}
}

// Inbox delivers the peer's messages, and is never closed. Keep draining it:
// pongs wait behind an unread message.
func (c *Conn) Inbox() <-chan []byte { return c.inbox }

// Send writes a text message. It blocks while the peer is slow, and ends the
// connection if the peer does not read. Nothing queues, so a caller that sends
// its latest state each time makes a slow peer skip the ones between.
func (c *Conn) Send(data []byte) error {
	c.writing.Lock()
	defer c.writing.Unlock()
	_ = c.ws.SetWriteDeadline(time.Now().Add(c.patience + time.Duration(len(data)/slowestLink)*time.Second))
	err := c.ws.WriteMessage(websocket.TextMessage, data)
	if err != nil {
		c.ws.Close() // a failed write is final; this ends the reader too
	}
	return err
}

// serve runs handle beside the socket's own goroutines, and outlasts them all.
func (c *Conn) serve(ctx, closing context.Context, handle func(context.Context, *Conn)) {
	var helpers sync.WaitGroup
	defer helpers.Wait()
	defer c.ws.Close()
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()

	gone := make(chan struct{})
	helpers.Go(func() {
		c.read(ctx)
		c.ws.Close() // frees a blocked writer
		close(gone)
		cancel()
	})
	helpers.Go(func() { c.ping(closing, gone, cancel) })

	handle(ctx, c)
	if ctx.Err() == nil {
		cancel()
		c.sayGoodbye(websocket.CloseNormalClosure, c.patience)
	}
	// Closing at once could reset the connection and cost a slow peer the last
	// message, so wait for its answer.
	select {
	case <-gone:
	case <-time.After(c.patience):
	}
}

func (c *Conn) read(ctx context.Context) {
	alive := func(string) error { return c.ws.SetReadDeadline(time.Now().Add(2 * c.patience)) }
	c.ws.SetPongHandler(alive)
	for alive("") == nil {
		_, data, err := c.ws.ReadMessage()
		if err != nil {
			return
		}
		select {
		case c.inbox <- data:
		case <-ctx.Done():
		}
	}
}

// ping keeps proxies from closing a quiet socket and makes the peer show that it
// lives. It also ends the connection when the server stops.
func (c *Conn) ping(closing context.Context, gone <-chan struct{}, cancel func()) {
	ticker := time.NewTicker(c.patience / 2)
	defer ticker.Stop()
	defer context.AfterFunc(closing, func() {
		c.sayGoodbye(websocket.CloseGoingAway, 200*time.Millisecond)
		cancel()
		c.ws.Close()
	})()
	for {
		select {
		case <-ticker.C:
			// It may time out behind a long message, which has a deadline of its own.
			err := c.ws.WriteControl(websocket.PingMessage, nil, time.Now().Add(c.patience))
			if late, ok := errors.AsType[net.Error](err); err != nil && (!ok || !late.Timeout()) && !errors.Is(err, websocket.ErrCloseSent) {
				cancel() // the reader may be held up by a handler that is busy
				c.ws.Close()
			}
		case <-gone:
			return
		}
	}
}

func (c *Conn) sayGoodbye(code int, wait time.Duration) {
	_ = c.ws.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(code, ""), time.Now().Add(wait))
}
