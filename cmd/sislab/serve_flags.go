package main

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"sislab/server"
)

type serveFlags struct {
	addr, data, url  string
	verbose, jsonLog bool
	config           server.Config
	cluster          clusterFlags
}

// countLimit is a flag that sets a limit to a number from 1.
type countLimit struct {
	value       *int
	name, usage string
}

func (f *serveFlags) countLimits() []countLimit {
	l := &f.config.Limits
	return []countLimit{
		{&l.Nodes, "max-nodes", "refuse networks of more than `N` nodes"},
		{&l.Networks, "max-networks", "refuse studies of more than `N` networks: sizes × immunizations × realizations"},
		{&l.Points, "max-points", "refuse studies of more than `N` points: networks × λ × times"},
		{&l.Queue, "max-queue", "hold at most `N` unfinished runs"},
		{&l.StudentQueue, "max-student-queue", "hold at most `N` unfinished runs of each student"},
		{&l.Sockets, "max-sockets", "hold at most `N` live connections"},
	}
}

func (f *serveFlags) register(cmd *cobra.Command) {
	flags, c := cmd.Flags(), &f.config
	flags.SortFlags = false
	flags.StringVar(&f.addr, "addr", "127.0.0.1:8080", "listen on this `HOST:PORT`; port 0 takes a free one")
	flags.StringVar(&f.data, "data", defaultData(), "keep uploads and runs in this `DIR`")
	flags.IntVar(&c.Workers, "workers", 0, "simulate on `N` cores (default: all); 0 in a cluster only coordinates")
	flags.Var((*byteSize)(&c.Limits.MemoryBytes), "memory", "let runs, Labs, uploads and results take this `SIZE`, such as 8G (default: 3/4 of the machine's)")
	flags.BoolVar(&c.NoResume, "no-resume", false, "leave interrupted runs stopped")

	flags.StringVar(&f.url, "url", "", "the public `URL` behind a reverse proxy, with its path prefix; implies --tokens")
	flags.StringArrayVar(&c.Hosts, "allow-host", nil, "also answer to this host `NAME`; may be repeated")
	flags.BoolVar(&c.Tokens, "tokens", false, "ask for a token on loopback too, and print the students' link")
	flags.BoolVar(&c.NewTokens, "new-tokens", false, "replace the tokens, which ends all earlier links; implies --tokens")

	c.Limits = server.DefaultLimits()
	for _, limit := range f.countLimits() {
		flags.IntVar(limit.value, limit.name, *limit.value, limit.usage)
	}
	flags.Var((*byteSize)(&c.Limits.UploadBytes), "max-upload", "refuse files above this `SIZE`")
	flags.Var((*byteSize)(&c.Limits.StorageBytes), "max-storage", "let the data folder take this `SIZE` on the disk")
	flags.Var((*byteSize)(&c.Limits.MessageBytes), "max-message", "refuse studies and websocket messages above this `SIZE`")

	flags.BoolVarP(&f.verbose, "verbose", "v", false, "log every request")
	flags.BoolVar(&f.jsonLog, "log-json", false, "log as JSON lines")
	f.cluster.register(cmd)
	_ = cmd.MarkFlagDirname("data") // the flag exists
}

// complete checks the flags, and returns the configuration without its store.
func (f *serveFlags) complete(cmd *cobra.Command) (c server.Config, err error) {
	c = f.config
	if f.data == "" {
		return c, errors.New("there is no home folder to keep the data in; name a folder with --data")
	}
	if c.Workers < 0 {
		return c, fmt.Errorf("--workers must be 0 or more, not %d", c.Workers)
	}
	for _, limit := range f.countLimits() {
		if *limit.value < 1 {
			return c, fmt.Errorf("--%s must be 1 or more, not %d", limit.name, *limit.value)
		}
	}
	host, _, err := net.SplitHostPort(f.addr)
	if err != nil {
		return c, fmt.Errorf("--addr %q is not HOST:PORT; give, for instance, 127.0.0.1:8080 for this machine only, or :8080 for the network", f.addr)
	}
	if host != "" {
		c.Hosts = append(c.Hosts, host)
	}
	if c.URL, err = publicURL(f.url); err != nil {
		return c, err
	}
	options := &slog.HandlerOptions{}
	if f.verbose {
		options.Level = slog.LevelDebug
	}
	c.Version, c.Log = version(), slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), options))
	if f.jsonLog {
		c.Log = slog.New(slog.NewJSONHandler(cmd.ErrOrStderr(), options))
	}
	return c, nil
}

func publicURL(text string) (*url.URL, error) {
	if text == "" {
		return nil, nil
	}
	u, err := url.Parse(text)
	if err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" || u.User != nil || u.RawQuery+u.Fragment != "" {
		return nil, fmt.Errorf("--url %q is not an address such as https://example.edu/sislab/", text)
	}
	u.Path, u.RawPath = path.Clean("/"+u.Path), path.Clean("/"+u.EscapedPath())
	if strings.Contains(u.Path, ";") {
		return nil, fmt.Errorf("the path of --url %q has a semicolon, which a cookie's path cannot hold; leave it out", text)
	}
	return u, nil
}

// defaultData returns the user's folder for application data, or "" without a home.
func defaultData() string {
	base := os.Getenv("XDG_DATA_HOME")
	if runtime.GOOS == "windows" {
		base = os.Getenv("LocalAppData")
	}
	if !filepath.IsAbs(base) {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		if base = filepath.Join(home, ".local", "share"); runtime.GOOS == "darwin" {
			base = filepath.Join(home, "Library", "Application Support")
		}
	}
	return filepath.Join(base, "sislab")
}
