package server

import (
	"encoding/json"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

type openAPI struct {
	Paths      map[string]map[string]json.RawMessage
	Components map[string]map[string]struct{ Required any }
}

func readOpenAPI(t *testing.T) (doc openAPI, text string) {
	data, err := os.ReadFile("../docs/openapi.json")
	must(t, err)
	must(t, json.Unmarshal(data, &doc))
	return doc, string(data)
}

func TestOpenAPIHasExactlyTheRoutes(t *testing.T) {
	doc, text := readOpenAPI(t)
	described := map[string]bool{}
	for path, operations := range doc.Paths {
		for method := range operations {
			described[strings.ToUpper(method)+" "+path] = true
		}
	}
	delete(described, "GET /healthz")
	for _, r := range (&Server{}).routes() {
		name := r.method + " " + r.path
		if strings.HasPrefix(r.path, "/api/") && !described[name] {
			t.Errorf("docs/openapi.json lacks %s", name)
		}
		delete(described, name)
	}
	for name := range described {
		t.Errorf("docs/openapi.json has %s, which is no route", name)
	}
	for _, ref := range regexp.MustCompile(`"#/components/(\w+)/(\w+)"`).FindAllStringSubmatch(text, -1) {
		if _, ok := doc.Components[ref[1]][ref[2]]; !ok {
			t.Errorf("%s leads nowhere", ref[0])
		}
	}
}

func TestOpenAPIHasTheFieldsOfTheAnswers(t *testing.T) {
	doc, _ := readOpenAPI(t)
	s := serve(t, Config{})
	s.upload("", kite)
	run := decode[map[string]any](s.post("/api/runs", quickStudy))
	var refusal map[string]any
	must(t, json.Unmarshal(s.get("/api/runs/none").body, &refusal))
	for schema, value := range map[string]map[string]any{
		"Run": run, "Progress": run["progress"].(map[string]any), "Error": refusal,
		"Network": decode[[]map[string]any](s.get("/api/networks"))[0],
	} {
		var required []string
		for _, name := range doc.Components["schemas"][schema].Required.([]any) {
			required = append(required, name.(string))
		}
		sameJSON(t, schema, slices.Sorted(maps.Keys(value)), slices.Sorted(slices.Values(required)))
	}
}
