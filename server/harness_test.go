package server

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/cookiejar"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"

	"sislab/server/internal/reply"
	"sislab/server/internal/runs"
	"sislab/server/store"
	"sislab/sim/study"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	// quickStudy takes milliseconds. endlessStudy has a point as soon, and would take days.
	quickStudy   = `{"network": {"model": "complete", "nodes": 20}, "method": "qs", "lambdas": [0.04, 0.06], "qs": {"relax": 10, "average": 2000}}`
	endlessStudy = `{"network": {"model": "complete", "nodes": 20}, "method": "qs", "lambdas": [0.06], "qs": {"relax": 10, "average": 1e11}}`

	kite = "a b\na c\nb c\nc d\n"
)

// instance is a server on loopback, and a client of it that has no token.
type instance struct {
	*client
	server *Server
	stop   func()
}

func serve(t *testing.T, config Config) *instance {
	t.Helper()
	return serveOn(t, loopback(t), t.TempDir(), config)
}

func loopback(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	return listener
}

func serveOn(t *testing.T, listener net.Listener, dir string, config Config) *instance {
	t.Helper()
	var err error
	config.Store, err = store.Open(dir)
	must(t, err)
	config.Workers = cmp.Or(config.Workers, 1)
	s, err := New(listener, config)
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() { ended <- s.Serve(ctx) }()
	stop := sync.OnceFunc(func() {
		cancel()
		must(t, <-ended)
		must(t, config.Store.Close())
	})
	t.Cleanup(stop)
	return &instance{newClient(t, fmt.Sprintf("http://127.0.0.1:%d", s.address().Port())), s, stop}
}

// client keeps cookies, as a browser does, and sends its header with each request.
type client struct {
	t      *testing.T
	base   string
	header http.Header
	http   *http.Client
}

func newClient(t *testing.T, base string) *client {
	jar, _ := cookiejar.New(nil)
	return &client{t, base, http.Header{}, &http.Client{Jar: jar, Transport: &http.Transport{DisableKeepAlives: true}}}
}

// with returns a new client that sends the headers, given as names and values.
func (c *client) with(headers ...string) *client {
	other := newClient(c.t, c.base)
	for i := 0; i < len(headers); i += 2 {
		other.header.Set(headers[i], headers[i+1])
	}
	return other
}

type answer struct {
	t       *testing.T
	request string
	status  int
	header  http.Header
	body    []byte
	at      string // after redirects
}

func (c *client) send(method, path string, body io.Reader) answer {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.base+path, body)
	must(c.t, err)
	request.Header, request.Host = c.header.Clone(), c.header.Get("Host")
	response, err := c.http.Do(request)
	must(c.t, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	must(c.t, err)
	return answer{c.t, method + " " + path, response.StatusCode, response.Header, data, response.Request.URL.String()}
}

func (c *client) do(method, path, body string) answer {
	c.t.Helper()
	return c.send(method, path, strings.NewReader(body))
}

func (c *client) get(path string) answer {
	c.t.Helper()
	return c.do(http.MethodGet, path, "")
}

func (c *client) post(path, body string) answer {
	c.t.Helper()
	return c.do(http.MethodPost, path, body)
}

func (a answer) is(status int) answer {
	a.t.Helper()
	if a.status != status {
		a.t.Fatalf("%s: status %d, want %d: %.500s", a.request, a.status, status, a.body)
	}
	return a
}

// refuses checks for an error about a field that holds the words.
func (a answer) refuses(status int, field, words string) {
	a.t.Helper()
	var e reply.Error
	if json.Unmarshal(a.body, &e) != nil || a.status != status || e.Field != field || !strings.Contains(e.Message, words) {
		a.t.Errorf("%s: got %d %.300s, want %d about %q with %q", a.request, a.status, a.body, status, field, words)
	}
}

func decode[T any](a answer) (value T) {
	a.t.Helper()
	must(a.t, json.Unmarshal(a.is(http.StatusOK).body, &value))
	return value
}

// runState is a run as GET and the stream give it.
type runState struct {
	runs.Entry
	Type   string
	Result *study.Result
	Report json.RawMessage
}

func (r runState) ended() bool { return r.Status != "running" && r.Status != "queued" }

// events returns the work that the run's points stand on.
func (r runState) events() (n int64) {
	for _, curve := range r.Result.Curves {
		for _, p := range curve.Points {
			n += p.Events
		}
	}
	return n
}

func (r runState) measured() bool { return r.events() > 0 }

func (c *client) start(study string) string {
	c.t.Helper()
	return decode[runs.Entry](c.post("/api/runs", study)).ID
}

func (c *client) upload(query, content string) string {
	c.t.Helper()
	return decode[networkEntry](c.post("/api/networks?"+query, content)).ID
}

func (c *client) run(id string) runState {
	c.t.Helper()
	return decode[runState](c.get("/api/runs/" + id))
}

func (c *client) await(id string, holds func(runState) bool) runState {
	c.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		state := c.run(id)
		if holds(state) {
			return state
		}
		if state.ended() || time.Now().After(deadline) {
			c.t.Fatalf("the run never got there: %+v", state.Entry)
		}
	}
}

func (c *client) finish(id string) runState {
	c.t.Helper()
	return c.await(id, func(r runState) bool { return r.Status == "done" })
}

// dial returns the socket, or nil and the status of the refusal.
func (c *client) dial(path string) (*websocket.Conn, int) {
	c.t.Helper()
	dialer := websocket.Dialer{Jar: c.http.Jar}
	conn, response, err := dialer.Dial("ws"+strings.TrimPrefix(c.base, "http")+path, c.header)
	if response == nil {
		c.t.Fatal(err)
	}
	response.Body.Close()
	if conn != nil {
		c.t.Cleanup(func() { conn.Close() })
		must(c.t, conn.SetReadDeadline(time.Now().Add(time.Minute)))
	}
	return conn, response.StatusCode
}

func (c *client) watch(id, query string) *websocket.Conn {
	c.t.Helper()
	conn, status := c.dial("/api/runs/" + id + "/stream" + query)
	if conn == nil {
		c.t.Fatalf("the stream was refused with %d", status)
	}
	return conn
}

func nextState(t *testing.T, conn *websocket.Conn) (state runState) {
	t.Helper()
	must(t, conn.ReadJSON(&state))
	return state
}

// studyOn returns a quick study of an upload.
func studyOn(upload string) string {
	return strings.Replace(quickStudy, `"model": "complete", "nodes": 20`, `"id": "`+upload+`"`, 1)
}

// direct runs a study on an engine of its own.
func direct(t *testing.T, text string) *study.Result {
	t.Helper()
	s, err := study.Parse([]byte(text))
	must(t, err)
	result, err := study.NewEngine(study.Config{}).Run(t.Context(), s)
	must(t, err)
	return result
}

func sameJSON(t *testing.T, what string, got, want any) {
	t.Helper()
	a, err := json.Marshal(got)
	must(t, err)
	b, err := json.Marshal(want)
	must(t, err)
	if !bytes.Equal(a, b) {
		t.Errorf("%s differs:\n got %.600s\nwant %.600s", what, a, b)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
