package server

import (
	"bytes"
	"compress/gzip"
	"io"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sislab/sim/network/format"
	"sislab/sim/study"
)

type uploaded struct {
	networkEntry
	study.Summary
	Reading format.Report
}

func TestUploadIsKeptAsItCame(t *testing.T) {
	s := serve(t, Config{})
	got := decode[uploaded](s.post("/api/networks?name=kite.txt", kite))
	if got.Nodes != 4 || got.Edges != 4 || got.Kmax != 3 || *got.Thresholds.HMF != 8.0/18 || got.Hubs[0].Label != "c" || len(got.Notes) == 0 {
		t.Errorf("got %+v", got)
	}
	sameJSON(t, "the stored upload", decode[uploaded](s.get("/api/networks/"+got.ID)), got)
	sameJSON(t, "the original", string(s.get("/api/networks/"+got.ID+"/original").body), kite)
	sameJSON(t, "the id of a repeat", s.upload("name=kite.txt", kite), got.ID)

	var form bytes.Buffer
	parts := multipart.NewWriter(&form)
	must(t, parts.WriteField("comment", "1 2"))
	file, err := parts.CreateFormFile("file", "kite.txt")
	must(t, err)
	_, err = io.WriteString(file, kite)
	must(t, err)
	must(t, parts.Close())
	sameJSON(t, "the id of the same in a form", s.with("Content-Type", parts.FormDataContentType()).upload("", form.String()), got.ID)
	sameJSON(t, "the number of uploads", len(decode[[]networkEntry](s.get("/api/networks"))), 1)
}

func TestRereadTakesOtherColumns(t *testing.T) {
	s := serve(t, Config{})
	id := s.upload("name=t.csv&columns=1,2&header=yes", "x,y,z\na,b,h\nc,d,h\ne,f,h\n")
	got := decode[uploaded](s.post("/api/networks/"+id+"/reread?columns=x&columns=z&header=true", ""))
	if first := decode[uploaded](s.get("/api/networks/" + id)); first.Kmax != 1 || got.Kmax != 3 || got.Name != "t.csv" {
		t.Errorf("first %+v, then %+v", first, got)
	}
}

func TestDeletingAnUploadSparesRuns(t *testing.T) {
	s := serve(t, Config{})
	upload := s.upload("name=kite.txt", kite)
	id := s.start(strings.Replace(studyOn(upload), "2000", "1e11", 1))
	s.await(id, runState.measured)
	s.do(http.MethodDelete, "/api/networks/"+upload, "").refuses(http.StatusConflict, "", "stop it first")
	s.post("/api/runs/"+id+"/stop", "").is(http.StatusOK)
	s.do(http.MethodDelete, "/api/networks/"+upload, "").is(http.StatusNoContent)
	s.get("/api/networks/" + upload + "/original").is(http.StatusNotFound)
	s.post("/api/runs/"+id+"/continue", "").refuses(http.StatusBadRequest, "network.id", "upload the file again")
	if !s.run(id).measured() {
		t.Error("the run lost its result")
	}
}

func TestRefusedUploadsLeaveNothing(t *testing.T) {
	dir := t.TempDir()
	s := serveOn(t, loopback(t), dir, Config{Limits: Limits{UploadBytes: 4000, StorageBytes: 2000, Nodes: 5}})
	large := strings.Repeat(kite, 2000)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err := io.WriteString(packer, large)
	must(t, err)
	must(t, packer.Close())

	const path = "/api/networks"
	s.post(path, large).refuses(http.StatusRequestEntityTooLarge, "", "--max-upload")
	s.send(http.MethodPost, path, io.MultiReader(strings.NewReader(large))).refuses(http.StatusRequestEntityTooLarge, "", "--max-upload") // of unknown length
	s.post(path, packed.String()).refuses(http.StatusRequestEntityTooLarge, "file", "")
	s.post(path, kite+"e f\ng h\n").refuses(http.StatusRequestEntityTooLarge, "file", "nodes")
	s.post(path, large[:3200]).refuses(http.StatusInsufficientStorage, "", "--max-storage")
	s.post(path, "").refuses(http.StatusBadRequest, "file", "empty")
	s.post(path, "graph [\n node [ id 1 ]\n edge [ source").refuses(http.StatusBadRequest, "file", "line 3")
	s.post(path+"?format=png", kite).refuses(http.StatusBadRequest, "format", "graphml")
	s.post(path+"?header=perhaps", kite).refuses(http.StatusBadRequest, "header", "neither")
	if files, err := os.ReadDir(filepath.Join(dir, "files")); err != nil || len(files) > 0 {
		t.Errorf("left behind: %v, %v", files, err)
	}
}

func TestExportedNetworkReadsBack(t *testing.T) {
	s := serve(t, Config{})
	for _, as := range []string{"edgelist", "graphml"} {
		file := s.post("/api/networks/export?as="+as, `{"network": {"model": "complete", "nodes": 6}}`).is(http.StatusOK)
		if got := decode[uploaded](s.post("/api/networks", string(file.body))); got.Nodes != 6 || got.Edges != 15 || got.Reading.Format != as {
			t.Errorf("%s read back as %+v", as, got)
		}
	}
}
