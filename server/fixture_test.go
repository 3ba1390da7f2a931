package server

import (
	"encoding/json"
	"flag"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"sislab/sim/study"
)

var newFixture = flag.String("fixture", "", "write a data folder of this version to testdata/`NAME`; old ones are never rewritten")

// fixture is what the server that wrote a data folder said of it.
type fixture struct {
	Token      string
	Answers    map[string]any    // by path
	Files      map[string]string // by path
	Edges      map[string][]string
	Unfinished string // the id of a run that was going
}

// edgesOf lists an upload's edges by their labels.
func edgesOf(s *instance, id string) (edges []string) {
	g, _, err := s.server.uploads.Open(s.t.Context(), study.Network{ID: id})
	must(s.t, err)
	for u := range g.Nodes() {
		for _, v := range g.Neighbors(u) {
			edges = append(edges, g.Label(u)+" "+g.Label(int(v)))
		}
	}
	return edges
}

// holds reports whether got has all that want has. Later versions may add fields.
func holds(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, ok := got.(map[string]any)
		for key := range want {
			ok = ok && holds(object[key], want[key])
		}
		return ok
	case []any:
		list, ok := got.([]any)
		ok = ok && len(list) == len(want)
		for i := range want {
			ok = ok && holds(list[i], want[i])
		}
		return ok
	}
	return reflect.DeepEqual(got, want)
}

func TestDataFoldersOfEveryVersionOpen(t *testing.T) {
	if *newFixture != "" {
		writeFixture(t, filepath.Join("testdata", *newFixture))
	}
	folders, _ := filepath.Glob("testdata/*/data")
	if len(folders) == 0 {
		t.Fatal("there is no data folder in testdata")
	}
	for _, folder := range folders {
		var want fixture
		data, err := os.ReadFile(filepath.Join(folder, "../want.json"))
		must(t, err)
		must(t, json.Unmarshal(data, &want))
		dir := t.TempDir()
		must(t, os.CopyFS(dir, os.DirFS(folder)))
		s := serveOn(t, loopback(t), dir, Config{Tokens: true})
		s.header.Set("Authorization", "Bearer "+want.Token)

		for path, answer := range want.Answers {
			got := decode[map[string]any](s.get(path))
			if !holds(got, answer) {
				t.Errorf("%s: %s is now %v", folder, path, got)
			}
			if got["result"] != nil {
				sameJSON(t, "the download of "+path, holds(decode[any](s.get(path+"/export")), got["result"]), true)
				s.get(path + "/export?as=csv").is(http.StatusOK)
				s.get(path + "/report").is(http.StatusOK)
			}
		}
		for path, content := range want.Files {
			sameJSON(t, path, string(s.get(path).body), content)
		}
		for id, edges := range want.Edges {
			sameJSON(t, "the graph of "+id, edgesOf(s, id), edges)
		}
		s.await(want.Unfinished, func(r runState) bool { return r.Status == "running" && r.measured() })
	}
}

func writeFixture(t *testing.T, folder string) {
	must(t, os.MkdirAll("testdata", 0o755))
	must(t, os.Mkdir(folder, 0o755))
	s := serveOn(t, loopback(t), filepath.Join(folder, "data"), Config{Tokens: true})
	f := fixture{Token: tokenOf(t, s.server.Link()), Answers: map[string]any{}, Files: map[string]string{}, Edges: map[string][]string{}}
	s.header.Set("Authorization", "Bearer "+f.Token)
	note := func(path string) {
		answer := decode[map[string]any](s.get(path))
		delete(answer, "view") // drawn anew each time
		f.Answers[path] = answer
	}

	const table = "day;from;to\n1;Zoë;<b>\n1;Zoë;c\n2;<b>;c\n3;c;d\n"
	upload := s.upload("name=caf%C3%A9.csv&columns=from,to", table)
	note("/api/networks/" + upload)
	f.Files["/api/networks/"+upload+"/original"], f.Edges[upload] = table, edgesOf(s, upload)

	stopped := s.await(s.start(endlessStudy), runState.measured).ID
	s.post("/api/runs/"+stopped+"/stop", "").is(http.StatusOK)
	s.do(http.MethodPatch, "/api/runs/"+stopped, `{"name": "χ, stopped"}`).is(http.StatusOK)
	note("/api/runs/" + stopped)
	for _, text := range []string{
		studyOn(upload),
		`{"network": {"model": "star", "nodes": 9}, "method": "lifespan", "lambdas": [0.3], "lifespan": {"runs": 100}}`,
		`{"network": {"model": "star", "nodes": 9}, "method": "trajectory", "lambdas": [1], "mean_field": [], "trajectory": {"until": 2, "every": 1, "runs": 3}}`,
	} {
		note("/api/runs/" + s.finish(s.start(text)).ID)
	}
	f.Unfinished = s.await(s.start(endlessStudy), runState.measured).ID
	s.stop()
	must(t, os.Remove(filepath.Join(folder, "data/sislab.reserve")))

	data, err := json.Marshal(f)
	must(t, err)
	must(t, os.WriteFile(filepath.Join(folder, "want.json"), append(data, '\n'), 0o644))
}
