package export_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sislab/sim/study"
	"sislab/web/report"
)

// Released versions wrote the files in testdata/results, which are never rewritten.
func TestResultFilesOfEveryVersionOpenWhole(t *testing.T) {
	files, _ := filepath.Glob("testdata/results/*/*.json")
	if len(files) == 0 {
		t.Fatal("there is no result file in testdata/results")
	}
	for _, file := range files {
		t.Run(file, func(t *testing.T) {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			result, err := study.ParseResult(data)
			if err != nil {
				t.Fatalf("it no longer opens: %v", err)
			}
			var stored, again any
			if err := errors.Join(json.Unmarshal(data, &stored), json.Unmarshal([]byte(write(t, "json", "", result)), &again)); err != nil {
				t.Fatal(err)
			}
			for _, loss := range lostValues("", stored, again) {
				t.Errorf("%s; study.ParseResult must keep all that a release wrote", loss)
			}

			points := 0
			for _, curve := range result.Curves {
				points += len(curve.Points)
			}
			if rows := read(t, "", result); points == 0 || len(rows) < points {
				t.Errorf("the CSV has %d rows for %d points", len(rows), points)
			}
			if r := report.Of(result); r.Headline == "" || len(r.Charts) == 0 || len(r.Tables) == 0 {
				t.Errorf("the report has the headline %q, %d charts and %d tables", r.Headline, len(r.Charts), len(r.Tables))
			}
			for kind, end := range map[string]string{"svg": "</svg>", "pdf": "%%EOF"} {
				if !strings.HasSuffix(strings.TrimSpace(write(t, kind, "", result)), end) {
					t.Errorf("the %s does not end with %s", kind, end)
				}
			}
		})
	}
}

// lostValues lists what was has and now lacks. Objects may have gained fields.
func lostValues(path string, was, now any) (losses []string) {
	switch was := was.(type) {
	case map[string]any:
		object, _ := now.(map[string]any)
		for key, value := range was {
			if kept, ok := object[key]; ok {
				losses = append(losses, lostValues(path+"."+key, value, kept)...)
			} else {
				losses = append(losses, path+"."+key+" is gone")
			}
		}
	case []any:
		list, ok := now.([]any)
		if !ok || len(list) != len(was) {
			return []string{fmt.Sprintf("%s is no longer a list of %d", path, len(was))}
		}
		for i := range was {
			losses = append(losses, lostValues(fmt.Sprintf("%s[%d]", path, i), was[i], list[i])...)
		}
	default:
		if was != now {
			return []string{fmt.Sprintf("%s was %v, and is now %v", path, was, now)}
		}
	}
	return losses
}
