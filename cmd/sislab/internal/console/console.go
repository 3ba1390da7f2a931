// Package console shows messages and a progress line on standard error.
package console

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/term"
)

// Console keeps a status line below whatever is written to it. Where the output
// is not a terminal, there is no status line. It is safe for concurrent use.
type Console struct {
	out   io.Writer
	width func() int // nil if out is not a terminal

	mu     sync.Mutex
	status string
}

// New returns a console that writes to out.
func New(out io.Writer) *Console {
	c := &Console{out: out}
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		c.width = func() int {
			if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return c
}

// Write prints whole lines above the status line.
func (c *Console) Write(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	status := c.status
	c.show("")
	defer c.show(status)
	return c.out.Write(p)
}

// Say prints one line, whose parts may come from a file.
func (c *Console) Say(format string, args ...any) {
	fmt.Fprintln(c, Plain(fmt.Sprintf(format, args...)))
}

// Status replaces the status line; "" removes it.
func (c *Console) Status(line string) {
	if c.width == nil {
		return
	}
	runes := []rune(Plain(line))
	c.mu.Lock()
	defer c.mu.Unlock()
	c.show(string(runes[:min(len(runes), c.width()-1)]))
}

// show overwrites with spaces, as older Windows consoles know no escape codes.
// The two extra ones cover the "^C" that a terminal echoes.
func (c *Console) show(line string) {
	if line == c.status {
		return
	}
	if old := len([]rune(c.status)); old > len([]rune(line)) {
		fmt.Fprint(c.out, "\r"+strings.Repeat(" ", min(old+2, c.width()-1)))
	}
	fmt.Fprint(c.out, "\r"+line)
	c.status = line
}

// Plain replaces the characters with which a label could steer a terminal.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) && unicode.IsControl(r):
			return ' '
		case unicode.IsControl(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
