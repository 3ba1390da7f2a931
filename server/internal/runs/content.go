package runs

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"sislab/sim/study"
	"sislab/web/report"
)

// content is a result in its three forms, each made at most once.
type content struct {
	result     func() (*study.Result, error)
	resultJSON func() ([]byte, error)
	reportJSON func() []byte
	cost       atomic.Int64 // nanoseconds spent on them
}

// liveContent is the content of a result that take returns when it is needed.
func liveContent(take func() *study.Result, log *slog.Logger) *content {
	c := &content{}
	c.result = sync.OnceValues(func() (*study.Result, error) {
		return timed(c, func() (*study.Result, error) { return take(), nil })
	})
	c.resultJSON = sync.OnceValues(func() ([]byte, error) {
		return c.encode(func(r *study.Result) any { return r })
	})
	c.addReport(log)
	return c
}

// storedContent is the content of the JSON that load returns when it is needed.
func storedContent(load func() ([]byte, error), log *slog.Logger) *content {
	c := &content{resultJSON: sync.OnceValues(load)}
	c.result = sync.OnceValues(func() (*study.Result, error) {
		data, err := c.resultJSON()
		if err != nil {
			return nil, err
		}
		result := &study.Result{}
		return result, json.Unmarshal(data, result)
	})
	c.addReport(log)
	return c
}

// addReport makes a fault in the report cost the charts only, not the numbers.
func (c *content) addReport(log *slog.Logger) {
	c.reportJSON = sync.OnceValue(func() []byte {
		data, err := c.encode(func(r *study.Result) any { return report.Of(r) })
		if err != nil {
			log.Error("cannot draw a result", "error", err)
			return []byte(`{"headline":"","details":[],"charts":[],"tables":[],` +
				`"warnings":["This result could not be drawn; the server's log says why. Its numbers can still be downloaded."]}`)
		}
		return data
	})
}

func (c *content) encode(view func(*study.Result) any) ([]byte, error) {
	result, err := c.result()
	if err != nil {
		return nil, err
	}
	return timed(c, func() ([]byte, error) { return json.Marshal(view(result)) })
}

func timed[T any](c *content, build func() (T, error)) (value T, err error) {
	start := time.Now()
	err = guard(func() error {
		value, err = build()
		return err
	})
	c.cost.Add(int64(time.Since(start)))
	return value, err
}

// guard turns a panic into an error, so that it fails one run and not the server.
func guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	return work()
}
