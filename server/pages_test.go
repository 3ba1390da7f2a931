package server

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"sislab/server/internal/runs"
	"sislab/web"
)

func TestPagesComeWithAStrictPolicy(t *testing.T) {
	s := serve(t, Config{})
	for _, page := range web.Pages() {
		policy := s.get(page.Path).is(http.StatusOK).header.Get("Content-Security-Policy")
		if !strings.Contains(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
			t.Errorf("%s has the policy %q", page.Path, policy)
		}
	}
	s.do(http.MethodHead, "/runs/", "").is(http.StatusOK)
}

func TestRunOpensOnThePageThatFits(t *testing.T) {
	s := serve(t, Config{})
	const theory = `{"network": {"model": "ba", "nodes": 50}, "method": "theory"`
	for _, c := range []struct{ query, rest, want string }{
		{"", `}`, "thresholds"},
		{"?page=compare", `}`, "compare"},
		{"", `, "immunize": [{"strategy": "none"}, {"strategy": "degree", "count": 1}]}`, "compare"},
		{"?page=lesson", `, "sizes": [50, 60]}`, "scaling"},
	} {
		page := s.get("/runs/" + decode[runs.Entry](s.post("/api/runs"+c.query, theory+c.rest)).ID).is(http.StatusOK)
		if !bytes.Contains(page.body, []byte(`data-page="`+c.want+`"`)) {
			t.Errorf("%s%s does not open on %s", c.query, c.rest, c.want)
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `../"><script>alert(1)</script>'; DROP TABLE runs;--χ`
	s := serve(t, Config{})
	label := `"<script>alert(2)</script>"`
	upload := s.upload("header=no&name="+url.QueryEscape(markup+"\r\nX-Added: 1"), label+",b\n"+label+",c\nb,c\n"+label+",d\n")
	id := s.finish(s.start(studyOn(upload))).ID
	name, err := json.Marshal(map[string]string{"name": markup})
	must(t, err)
	run := "/api/runs/" + id
	s.do(http.MethodPatch, run, string(name)).is(http.StatusOK)
	sameJSON(t, "the name", s.run(id).Name, markup)
	sameJSON(t, "the label", s.run(id).Result.Curves[0].Network.Hubs[0].Label, strings.Trim(label, `"`))

	for _, path := range []string{
		"/runs", "/runs/" + id, "/runs/" + url.PathEscape(markup), "/api/runs", "/api/networks/" + upload,
		run + "?report=1", run + "/at?lambda=0.06", run + "/export?as=svg", run + "/export?as=svg&with=" + id,
	} {
		if a := s.get(path); bytes.Contains(a.body, []byte("<script>alert")) || a.status >= http.StatusInternalServerError {
			t.Errorf("%s gave markup, or failed with %d", path, a.status)
		}
	}
	for figure := xml.NewDecoder(bytes.NewReader(s.get(run + "/export?as=svg").body)); ; {
		if _, err := figure.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal("the figure is not XML:", err)
		}
	}
	for path, want := range map[string]string{
		"/api/networks/" + upload + "/original": "application/octet-stream", run + "/export?as=study": "application/json",
		run + "/export?as=csv": "text/csv; charset=utf-8", run + "/export?as=pdf": "application/pdf",
	} {
		header := s.get(path).is(http.StatusOK).header
		kind, options, err := mime.ParseMediaType(header.Get("Content-Disposition"))
		name := options["filename"]
		if err != nil || kind != "attachment" || !strings.Contains(name, "χ") || strings.ContainsAny(name, "/<>\"\r\n") || name[0] == '.' ||
			header.Get("X-Added") != "" || header.Get("Content-Type") != want {
			t.Errorf("%s came with %v (%v)", path, header, err)
		}
	}
}
