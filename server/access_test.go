package server

import (
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"sislab/server/internal/runs"
)

// seemingPublic listens on loopback, and tells the server that it listens everywhere.
type seemingPublic struct{ net.Listener }

func (l seemingPublic) Addr() net.Addr {
	return &net.TCPAddr{IP: net.IPv4zero, Port: l.Listener.Addr().(*net.TCPAddr).Port}
}

func tokenOf(t *testing.T, link string) string {
	t.Helper()
	_, token, ok := strings.Cut(link, "?token=")
	if !ok {
		t.Fatalf("%s has no token", link)
	}
	return token
}

// opening returns a browser that has followed the link.
func (s *instance) opening(link string) *client {
	c := s.with()
	if a := c.get("/runs?token=" + tokenOf(s.t, link)).is(http.StatusOK); a.at != s.base+"/runs" {
		s.t.Errorf("the link led to %s", a.at)
	}
	return c
}

func TestWithoutATokenNothingIsGiven(t *testing.T) {
	s := serveOn(t, seemingPublic{loopback(t)}, t.TempDir(), Config{})
	token := tokenOf(t, s.server.Link())
	host := s.with("Authorization", "Bearer "+token)
	const secret = "confidential"
	upload := host.upload("name="+secret, kite)
	run := host.finish(host.start(studyOn(upload))).ID

	for _, c := range []*client{s.client, s.with("Authorization", "Bearer "+token[1:]), s.with("Authorization", "Bearer")} {
		for _, r := range s.server.routes() {
			id := run
			if strings.HasPrefix(r.path, "/api/networks") {
				id = upload
			}
			a := c.do(r.method, regexp.MustCompile(`\{\w+\}`).ReplaceAllString(r.path, id), quickStudy).is(http.StatusUnauthorized)
			if strings.Contains(string(a.body), secret) || a.header.Get("Set-Cookie") != "" {
				t.Errorf("%s gave %v %s", a.request, a.header, a.body)
			}
		}
		if _, status := c.dial("/api/runs/" + run + "/stream"); status != http.StatusUnauthorized {
			t.Errorf("the stream answered %d", status)
		}
	}
	s.get("/runs?token=wrong").is(http.StatusUnauthorized)
	s.get("/api/runs").refuses(http.StatusUnauthorized, "", "Bearer")
	s.get("/healthz").is(http.StatusOK)
	s.get("/static/css/base.css").is(http.StatusOK)
	sameJSON(t, "the number of runs", len(decode[[]runs.Entry](s.get("/api/runs?token="+token))), 1)
}

func TestStudentsChangeOnlyTheirOwnWork(t *testing.T) {
	s := serve(t, Config{Tokens: true, Limits: Limits{StudentQueue: 1}})
	link := s.server.StudentLinks()[0]
	host, first, second := s.opening(s.server.Link()), s.opening(link), s.opening(link)
	sameJSON(t, "the role", decode[map[string]any](first.get("/api/catalog"))["role"], "student")

	upload, run, hosts := first.upload("", kite), first.start(endlessStudy), host.start(endlessStudy)
	first.post("/api/runs", quickStudy).refuses(http.StatusTooManyRequests, "", "each student")
	for _, id := range []string{run, hosts} {
		for _, action := range []string{"/stop", "/continue", "/refine"} {
			second.post("/api/runs/"+id+action, "").refuses(http.StatusForbidden, "", "someone else's")
		}
		second.do(http.MethodPatch, "/api/runs/"+id, `{"name": "x"}`).is(http.StatusForbidden)
		second.do(http.MethodDelete, "/api/runs/"+id, "").is(http.StatusForbidden)
		if seen := nextState(t, second.watch(id, "")); seen.ended() || seen.Mine || seen.Editable {
			t.Errorf("another student sees %+v", seen.Entry)
		}
	}
	if own, seen := first.run(run), host.run(run); !own.Mine || !own.Editable || seen.Mine || !seen.Editable {
		t.Errorf("the owner has %+v, and the host %+v", own.Rights, seen.Rights)
	}
	first.post("/api/runs/"+run+"/stop", "").is(http.StatusOK)
	host.do(http.MethodDelete, "/api/runs/"+run, "").is(http.StatusNoContent)
	host.post("/api/runs/"+hosts+"/stop", "").is(http.StatusOK)

	second.finish(second.start(studyOn(upload)))
	second.do(http.MethodDelete, "/api/networks/"+upload, "").is(http.StatusForbidden)
	first.do(http.MethodDelete, "/api/networks/"+upload, "").refuses(http.StatusConflict, "", "only the host")
	host.do(http.MethodDelete, "/api/networks/"+upload, "").is(http.StatusNoContent)
}

func TestTokensOutliveRestartsUntilReplaced(t *testing.T) {
	dir := t.TempDir()
	s := serveOn(t, loopback(t), dir, Config{Tokens: true})
	student := s.opening(s.server.StudentLinks()[0])
	id := student.finish(student.start(quickStudy)).ID
	s.stop()

	s = serveOn(t, loopback(t), dir, Config{Tokens: true})
	if student.base = s.base; !student.run(id).Mine {
		t.Error("the student lost their run")
	}
	old := tokenOf(t, s.server.Link())
	s.stop()

	s = serveOn(t, loopback(t), dir, Config{NewTokens: true})
	student.base = s.base
	student.get("/api/runs").is(http.StatusUnauthorized)
	s.get("/api/runs?token=" + old).is(http.StatusUnauthorized)
}

func TestHostAndOrigin(t *testing.T) {
	s := serve(t, Config{Hosts: []string{"Lab.Example"}})
	stream := "/api/runs/" + s.finish(s.start(quickStudy)).ID + "/stream"
	for _, c := range []struct {
		host, origin string
		ok           bool
	}{
		{"", "", true}, {"", s.base, true}, {"localhost:9", "http://localhost:9", true}, {"[::1]:9", "", true},
		{"lab.example", "https://lab.example", true}, {"lab.example:443", "https://lab.example", true},
		{"other.example", "", false}, {"other.example", "http://other.example", false}, {"192.0.2.1", "", false},
		{"localhost.other.example", "", false}, {"", "http://other.example", false}, {"", "null", false},
		{"localhost:9", "http://localhost:10", false},
	} {
		client := s.with()
		for name, value := range map[string]string{"Host": c.host, "Origin": c.origin} {
			if value != "" {
				client.header.Set(name, value)
			}
		}
		want := [2]int{http.StatusForbidden, http.StatusForbidden}
		if c.ok {
			want = [2]int{http.StatusOK, http.StatusSwitchingProtocols}
		}
		_, status := client.dial(stream)
		if got := [2]int{client.post("/api/preview", quickStudy).status, status}; got != want {
			t.Errorf("Host %q, Origin %q: got %v, want %v", c.host, c.origin, got, want)
		}
	}
}

func TestBehindAProxyUnderAPrefix(t *testing.T) {
	for _, strips := range []bool{false, true} {
		front := httptest.NewUnstartedServer(nil)
		public := &url.URL{Scheme: "http", Host: front.Listener.Addr().String(), Path: "/course/sis/"}
		s := serve(t, Config{URL: public})
		back, err := url.Parse(s.base)
		must(t, err)
		front.Config.Handler = &httputil.ReverseProxy{
			Rewrite:   func(r *httputil.ProxyRequest) { r.SetURL(back) }, // and so the Host changes
			Transport: &http.Transport{DisableKeepAlives: true},
		}
		if strips {
			front.Config.Handler = http.StripPrefix("/course/sis", front.Config.Handler)
		}
		front.Start()
		t.Cleanup(front.Close)

		c := newClient(t, front.URL+"/course/sis").with("Origin", front.URL)
		c.get("/runs").is(http.StatusUnauthorized)
		if !strings.HasPrefix(s.server.Link(), public.String()+"?token=") {
			t.Errorf("the link is %s", s.server.Link())
		}
		page := c.get("/compare?a=b&token=" + tokenOf(t, s.server.Link())).is(http.StatusOK)
		if page.at != c.base+"/compare?a=b" || !strings.Contains(string(page.body), `<base href="/course/sis/">`) {
			t.Errorf("the link led to %s: %.300s", page.at, page.body)
		}
		c.get("/static/css/base.css").is(http.StatusOK)
		sameJSON(t, "the streamed status", nextState(t, c.watch(c.finish(c.start(quickStudy)).ID, "")).Status, "done")
	}
}
