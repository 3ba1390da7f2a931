package web_test

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"testing"

	"sislab/static"
	"sislab/web"
)

func render(t *testing.T, name string, frame web.Frame) string {
	t.Helper()
	var html strings.Builder
	if err := web.Render(&html, name, frame); err != nil {
		t.Fatal(err)
	}
	return html.String()
}

func TestPagesLoadOnlyFilesThatExist(t *testing.T) {
	files := static.Handler()
	for _, name := range []string{"thresholds", "compare", "scaling", "runs", web.NotFound, web.TokenNeeded} {
		links := regexp.MustCompile(`(?:src|href)="static(/[^"]+)"`).FindAllStringSubmatch(render(t, name, web.Frame{}), -1)
		if len(links) == 0 {
			t.Errorf("%s loads nothing", name)
		}
		for _, link := range links {
			answer := httptest.NewRecorder()
			files.ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, link[1], nil))
			if answer.Code != http.StatusOK {
				t.Errorf("%s loads %s, which gives %d", name, link[1], answer.Code)
			}
		}
	}
}

// Inline code would break the content security policy, and an address from the
// root would break under a path prefix.
func TestTemplatesHoldNoInlineCodeOrRootedAddress(t *testing.T) {
	forbidden := regexp.MustCompile(`<style|\sstyle=|\son[a-z]+=|<script[^>]*>[^<]|(?:href|src|action)="/`)
	templates := os.DirFS("templates")
	err := fs.WalkDir(templates, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(templates, name)
		if found := forbidden.Find(text); found != nil {
			t.Errorf("%s holds %s", name, found)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestRenderSetsTheBaseAndTheCurrentPage(t *testing.T) {
	for prefix, base := range map[string]string{"": "/", "/": "/", "/class": "/class/", "/class/": "/class/", `/"><b`: "/%22%3e%3cb/"} {
		html := render(t, "compare", web.Frame{Base: prefix})
		for _, want := range []string{`<base href="` + base + `">`, `<a href="./compare" aria-current="page">`, "<title>Compare"} {
			if !strings.Contains(html, want) {
				t.Errorf("under %q the page lacks %s", prefix, want)
			}
		}
	}
}

func TestRenderWritesNothingForAnUnknownPage(t *testing.T) {
	var html strings.Builder
	if err := web.Render(&html, "layout", web.Frame{}); err == nil || html.Len() > 0 {
		t.Errorf("got the error %v and %d bytes", err, html.Len())
	}
}
