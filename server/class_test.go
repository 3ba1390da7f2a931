package server

import (
	"fmt"
	"net/http"
	"net/url"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"sislab/server/internal/runs"
	"sislab/sim/study"
)

const smallMemory = 64 << 20

// fillMemory takes all that runs and Labs may have, until release.
func (s *instance) fillMemory() (release func()) {
	claim := s.server.engine.Claim(study.Client{Lasting: true})
	must(s.t, claim.Hold(s.t.Context(), claim.Most()))
	return claim.Release
}

func (c *client) openLab(network string) *websocket.Conn {
	c.t.Helper()
	conn, _ := c.dial("/api/lab")
	tellLab(c.t, conn, `{"type": "open", "playing": false, "study": {"network": {`+network+`}}}`)
	return conn
}

func tellLab(t *testing.T, conn *websocket.Conn, command string) {
	t.Helper()
	must(t, conn.WriteMessage(websocket.TextMessage, []byte(command)))
}

func hearLab(t *testing.T, conn *websocket.Conn, want ...string) {
	t.Helper()
	for _, kind := range want {
		var message struct{ Type, Error string }
		if must(t, conn.ReadJSON(&message)); message.Type != kind {
			t.Fatalf("the Lab sent %+v, want %s", message, kind)
		}
	}
}

func TestLabsWaitVisiblyAndAreGoneOnceClosed(t *testing.T) {
	const labs = 20
	s := serve(t, Config{Limits: Limits{MemoryBytes: smallMemory, Sockets: labs}})
	release := s.fillMemory()
	for seed := range labs {
		conn := s.openLab(fmt.Sprintf(`"model": "ba", "nodes": %d`, 100+seed))
		hearLab(t, conn, "waiting")
		tellLab(t, conn, `{"type": "watch"}`)
		tellLab(t, conn, `{"type": "set", "lambda": 1}`)
		defer conn.Close()
		if seed > 0 {
			conn.Close()
		}
	}
	s.post("/api/preview", quickStudy).is(http.StatusOK)

	var last *websocket.Conn
	for free, deadline := 0, time.Now().Add(20*time.Second); free < labs-1; time.Sleep(time.Millisecond) {
		if conn, _ := s.dial("/api/lab"); conn != nil {
			last, free = conn, free+1
		} else if time.Now().After(deadline) {
			t.Fatalf("only %d of the closed Labs gave up their sockets", free)
		}
	}
	tellLab(t, last, `{"type": "open", "study": {"network": {"model": "star", "nodes": 9}}}`)
	hearLab(t, last, "waiting")
	tellLab(t, last, `{"type": "open", "playing": false, "study": {"network": {"model": "star", "nodes": 8}}}`)
	tellLab(t, last, `{"type": "set", "lambda": 1}`)
	hearLab(t, last, "error", "waiting")
	release()
	hearLab(t, last, "scene", "frame", "frame")
}

func TestOpenLabsCountTowardsTheMemory(t *testing.T) {
	s := serve(t, Config{Limits: Limits{MemoryBytes: smallMemory}})
	first := s.openLab(`"model": "complete", "nodes": 2000`)
	hearLab(t, first, "scene")
	second := s.openLab(`"model": "complete", "nodes": 2001`)
	hearLab(t, second, "waiting")
	first.Close()
	hearLab(t, second, "scene")
	second.Close()
	hearLab(t, s.openLab(`"model": "complete", "nodes": 5000`), "error")
}

func TestUploadsAndImportsCountTowardsTheMemory(t *testing.T) {
	s := serve(t, Config{Limits: Limits{MemoryBytes: 16 << 20}})
	var pairs strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&pairs, "a%d b%d\n", i, i)
	}
	s.post("/api/networks", pairs.String()).refuses(http.StatusRequestEntityTooLarge, "file", "--memory")
	s.post("/api/runs/import", pairs.String()).refuses(http.StatusRequestEntityTooLarge, "file", "--memory")
	s.upload("", kite)
}

func TestAScriptWithoutCookiesIsOneStudentAndNeverLocksOutTheHost(t *testing.T) {
	s := serve(t, Config{Tokens: true, Limits: Limits{Queue: 3, StudentQueue: 2}})
	link := s.server.StudentLinks()[0]
	script := func() *client { return s.with("Authorization", "Bearer "+tokenOf(t, link)) }
	keepsCookies := script()
	own, others := keepsCookies.start(endlessStudy), script().start(endlessStudy)
	script().post("/api/runs", quickStudy).refuses(http.StatusTooManyRequests, "", "each student")
	keepsCookies.post("/api/runs/"+others+"/stop", "").is(http.StatusForbidden)

	s.opening(link).start(endlessStudy)
	s.opening(link).post("/api/runs", quickStudy).refuses(http.StatusTooManyRequests, "", "--max-queue")
	host := s.opening(s.server.Link())
	host.finish(host.start(quickStudy))
	keepsCookies.post("/api/runs/"+own+"/stop", "").is(http.StatusOK)
}

func TestAGreedyStudentLeavesMemoryAndSocketsToTheOthers(t *testing.T) {
	s := serve(t, Config{Tokens: true, Limits: Limits{MemoryBytes: smallMemory, Sockets: 40}})
	link := s.server.StudentLinks()[0]
	greedy, last := s.opening(link), ""
	for range 16 {
		last = greedy.start(`{"network": {"model": "er", "nodes": 50000}, "method": "qs", "lambdas": [0.1], "qs": {"average": 1e11}}`)
	}
	for deadline := time.Now().Add(time.Minute); len(decode[[]runs.Entry](greedy.get("/api/runs?q=queued"))) == 0; time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("none of the runs waits")
		}
	}
	for status := 0; status != http.StatusServiceUnavailable; {
		_, status = greedy.dial("/api/runs/" + last + "/stream?result=0&report=0")
	}
	for _, c := range []*client{s.opening(link), s.opening(s.server.Link())} {
		nextState(t, c.watch(c.finish(c.start(quickStudy)).ID, ""))
	}
}

func TestUploadsWithSlowTheoryHoldNobodyUp(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads large files")
	}
	s := serve(t, Config{})
	// A long directed ring of uneven weights has no gap in its spectrum.
	var ring strings.Builder
	ring.WriteString("source,target,weight\n")
	for i, n := 0, 200_000; i < n; i++ {
		fmt.Fprintf(&ring, "%d,%d,%d\n%d,%d,1\n", i, (i+1)%n, 1+i%2, i, (i+2)%n)
	}
	var slow sync.WaitGroup
	ended := make(chan struct{}, 2)
	for i := range 2 {
		slow.Go(func() {
			request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, fmt.Sprint(s.base, "/api/networks?directed=1&weights=weight&name=", i), strings.NewReader(ring.String()))
			if response, err := s.http.Do(request); err == nil {
				response.Body.Close()
			}
			ended <- struct{}{}
		})
	}
	t.Cleanup(slow.Wait)
	for !theoriesRunning(2) && len(ended) == 0 {
		time.Sleep(5 * time.Millisecond)
	}
	if s.upload("", kite); len(ended) > 0 {
		t.Error("the small upload waited for a large one")
	}
}

func TestAProxysOwnBearerTokenLeavesTheCookieValid(t *testing.T) {
	s := serve(t, Config{Tokens: true})
	student := s.opening(s.server.StudentLinks()[0])
	student.header.Set("Authorization", "Bearer the-proxys-own")
	sameJSON(t, "the role", decode[map[string]any](student.get("/api/catalog"))["role"], "student")
	s.with("Authorization", "Bearer the-proxys-own").get("/api/catalog").is(http.StatusUnauthorized)
}

func TestAPrefixMayNeedEscaping(t *testing.T) {
	for written, sent := range map[string]string{
		"/épidémies/курс 1":              "/%C3%A9pid%C3%A9mies/%D0%BA%D1%83%D1%80%D1%81%201",
		"/user/a%40b.c/proxy/absolute/1": "/user/a%40b.c/proxy/absolute/1",
	} {
		listener := loopback(t)
		public, err := url.Parse("http://" + listener.Addr().String() + written + "/")
		must(t, err)
		s := serveOn(t, listener, t.TempDir(), Config{URL: public})
		if !strings.HasPrefix(s.server.Link(), s.base+sent+"/?token=") {
			t.Errorf("the link is %s", s.server.Link())
		}
		// Go's jar matches cookies to the path unescaped, and a browser to the path as it is sent.
		s.http.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
		token := tokenOf(t, s.server.Link())
		entry := s.get(sent + "/runs?token=" + token).is(http.StatusSeeOther)
		if entry.header.Get("Location") != sent+"/runs" || !strings.Contains(entry.header.Get("Set-Cookie"), "Path="+sent+"/;") {
			t.Errorf("the link answers with %v", entry.header)
		}
		sameJSON(t, "the top", s.get(sent).header.Get("Location"), sent+"/")
		if page := s.with("Authorization", "Bearer "+token).get(sent + "/runs").is(http.StatusOK); !strings.Contains(string(page.body), `<base href="`+sent+`/">`) {
			t.Errorf("the page begins %.300s", page.body)
		}
	}
}

func theoriesRunning(n int) bool {
	stacks := make([]byte, 1<<20)
	return strings.Count(string(stacks[:runtime.Stack(stacks, true)]), "sislab/sim/study.Summarize(") >= n
}
