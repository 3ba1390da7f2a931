package runs

import (
	"bytes"
	"encoding/json"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"sislab/server/store"
	"sislab/sim/study"
)

func TestOnlyWatchedStatesAreBuiltAndThoseOnce(t *testing.T) {
	var built atomic.Int64
	var feed Feed
	for range 10 {
		feed.publish(store.Run{Status: running}, "", liveContent(func() *study.Result {
			built.Add(1)
			return &study.Result{}
		}, slog.New(slog.DiscardHandler)))
	}
	messages := make([][]byte, 8)
	var watchers sync.WaitGroup
	for i := range messages {
		watchers.Go(func() { messages[i], _ = feed.Latest().Message(Form{Type: "update", Result: true, Report: i%2 == 0}) })
	}
	watchers.Wait()
	if built.Load() != 1 {
		t.Errorf("built %d results", built.Load())
	}
	for i, message := range messages {
		if !json.Valid(message) || &message[0] != &messages[i%2][0] {
			t.Errorf("watcher %d got a message of their own: %s", i, message)
		}
	}
}

func TestPanicWhileBuildingIsAnError(t *testing.T) {
	var log bytes.Buffer
	var feed Feed
	feed.publish(store.Run{}, "", liveContent(func() *study.Result { panic("a planted fault") }, slog.New(slog.NewTextHandler(&log, nil))))
	if _, err := feed.Latest().Message(Form{Result: true}); err == nil || !strings.Contains(err.Error(), "a planted fault") {
		t.Errorf("got %v", err)
	}
	message, err := feed.Latest().Message(Form{Report: true})
	if err != nil || !json.Valid(message) || !bytes.Contains(message, []byte("could not be drawn")) || !strings.Contains(log.String(), "a planted fault") {
		t.Errorf("got %s, %v, and the log %s", message, err, &log)
	}
}
