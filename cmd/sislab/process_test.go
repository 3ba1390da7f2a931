package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

// beSislab, in the environment, makes the test binary run main.
const beSislab = "SISLAB_TEST_MAIN"

func TestMain(m *testing.M) {
	if os.Getenv(beSislab) != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

// execute runs a command line inside the test's process.
func execute(t *testing.T, stdin string, args ...string) (stdout, stderr string, err error) {
	t.Helper()
	if len(args) > 0 && args[0] == "run" {
		args = append([]string{"run", "--cache", t.TempDir()}, args[1:]...)
	}
	var out, errOut bytes.Buffer
	root := rootCommand()
	root.SetArgs(args)
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&out)
	root.SetErr(&errOut)
	err = root.ExecuteContext(t.Context())
	return out.String(), errOut.String(), err
}

// succeed is execute for a command that must work.
func succeed(t *testing.T, stdin string, args ...string) (stdout, stderr string) {
	t.Helper()
	stdout, stderr, err := execute(t, stdin, args...)
	if err != nil {
		t.Fatalf("sislab %s: %v\n%s", strings.Join(args, " "), err, stderr)
	}
	return stdout, stderr
}

// child is sislab as a real process, which ends with the test at the latest.
type child struct {
	*exec.Cmd
	stdout, stderr transcript
	exited         chan struct{}
}

func spawn(t *testing.T, args ...string) *child {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	c := &child{Cmd: exec.CommandContext(t.Context(), self, args...), exited: make(chan struct{})}
	c.Env = append(os.Environ(), beSislab+"=1", tokenVariable+"=")
	c.Dir, c.Stdout, c.Stderr = t.TempDir(), &c.stdout, &c.stderr
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = c.Wait() // status tells
		close(c.exited)
	}()
	t.Cleanup(func() {
		if <-c.exited; t.Failed() {
			log := c.stderr.String()
			t.Logf("sislab %s:\n%s", strings.Join(args, " "), log[max(0, len(log)-2000):])
		}
	})
	return c
}

// status waits for the process to end.
func (c *child) status(t *testing.T) int {
	t.Helper()
	select {
	case <-c.exited:
	case <-time.After(3 * time.Minute):
		t.Fatal("the process does not end")
	}
	return c.ProcessState.ExitCode()
}

type transcript struct {
	mu   sync.Mutex
	text strings.Builder
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.Write(p)
}

func (t *transcript) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.text.String()
}

func waitUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("it never happened that", what)
		}
	}
}

func saveFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func fileText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustHold(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.2000s", part, text)
		}
	}
}
