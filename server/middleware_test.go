package server

import (
	"bytes"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// pipeListener hands out connections in memory, whose deadlines follow a test's clock.
type pipeListener chan net.Conn

func (l pipeListener) Addr() net.Addr { return &net.TCPAddr{} }

func (l pipeListener) Close() error {
	close(l)
	return nil
}

func (l pipeListener) Accept() (net.Conn, error) {
	if conn, ok := <-l; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func TestDeadlinesDropOnlyClientsThatStall(t *testing.T) {
	const length = 10
	for _, c := range []struct {
		name  string
		sends int // bytes of the body, 20 s apart
		reads bool
		want  string
	}{
		{"slow but steady", length, true, "answered"},
		{"stops sending", 3, true, "no body"},
		{"never reads", length, false, "no reader"},
	} {
		synctest.Test(t, func(t *testing.T) {
			outcome := make(chan string, 1)
			s := &Server{log: slog.New(slog.DiscardHandler)}
			web := &http.Server{Handler: s.observe(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				outcome <- answerSlowly(w, r)
			}))}
			listener := make(pipeListener, 1)
			go func() { _ = web.Serve(listener) }()
			defer web.Close()
			near, far := net.Pipe()
			defer near.Close()
			listener <- far

			fmt.Fprintf(near, "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n", length)
			for range c.sends {
				time.Sleep(20 * time.Second)
				fmt.Fprint(near, "x")
			}
			if c.reads {
				go func() { _, _ = io.Copy(io.Discard, near) }()
			}
			if got := <-outcome; got != c.want {
				t.Errorf("%s: %s, want %s", c.name, got, c.want)
			}
		})
	}
}

func answerSlowly(w http.ResponseWriter, r *http.Request) (outcome string) {
	for range 2 { // readers may ask again after the end
		if _, err := io.ReadAll(r.Body); err != nil {
			return "no body"
		}
	}
	if time.Sleep(time.Hour); r.Context().Err() != nil {
		return "cancelled"
	}
	if _, err := w.Write(make([]byte, 1<<20)); err != nil {
		return "no reader"
	}
	return "answered"
}

func TestPanicInARequestIsLoggedWithoutTheToken(t *testing.T) {
	var log bytes.Buffer
	s := &Server{log: slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))}
	w := httptest.NewRecorder()
	s.observe(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic("a planted fault") })).
		ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/api/runs?token=SECRET", nil))
	answer{t: t, status: w.Code, body: w.Body.Bytes()}.refuses(http.StatusInternalServerError, "", "its log says why")
	if text := log.String(); !strings.Contains(text, "a planted fault") || strings.Contains(text, "SECRET") {
		t.Errorf("the log is %s", text)
	}
}
