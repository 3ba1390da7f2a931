package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/heap"
	"sislab/server"
	"sislab/server/store"
	"sislab/sim/study"
	"sislab/static"
)

// spareThreads run Go code beside the simulating ones, so that a request waits
// for the system's scheduler and not for a worker to be pre-empted.
const spareThreads = 2

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Open the dashboard",
		Long: `Open the dashboard, and print its address.

Uploads and runs are kept in the data folder. Runs that are going when the
server stops, or crashes, carry on at its next start. On any address but
loopback it asks for a token, and prints two links that carry one: yours, and
one for students, who cannot change others' work.`,
		Example: `  sislab serve
  sislab serve --addr :8080 --max-nodes 1000000       for a class
  sislab serve --url https://example.edu/sislab/      behind a reverse proxy
  sislab serve --cluster :4222                        let other machines help`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return f.serve(cmd) },
	}
	f.register(cmd)
	return cmd
}

func (f *serveFlags) serve(cmd *cobra.Command) error {
	config, err := f.complete(cmd)
	if err != nil {
		return usageError(cmd, err)
	}
	if config.Store, err = store.Open(f.data); err != nil {
		return err
	}
	defer config.Store.Close()
	listener, err := listen(f.addr)
	if err != nil {
		return err
	}
	defer listener.Close()

	slots := allCores
	if cmd.Flags().Changed("workers") {
		slots = config.Workers
	}
	coordinator, err := f.cluster.start(cmd, filepath.Join(f.data, "cluster"), slots)
	if err != nil {
		return err
	}
	if coordinator != nil {
		defer coordinator.Close()
		config.Remote, config.Cluster = coordinator.Perform, func() any { return coordinator.Workers() }
	}
	config.Workers = cmp.Or(config.Workers, runtime.GOMAXPROCS(0))
	runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), config.Workers+spareThreads))

	heap.KeepWithin(cmp.Or(config.Limits.MemoryBytes, study.DefaultMemory()))

	s, err := server.New(listener, config)
	if err != nil {
		return err
	}
	announce(cmd.OutOrStdout(), s, f.data)
	if !static.Vendored() {
		fmt.Fprintln(cmd.ErrOrStderr(), "This build does not embed the chart library ECharts, so pages load it from the internet. "+
			"Build with `make install` for a sislab that needs none.")
	}
	return s.Serve(cmd.Context())
}

// announce writes once, so that a reader of the first line has them all.
func announce(w io.Writer, s *server.Server, data string) {
	text := fmt.Sprintf("sislab is at %s\n", s.Link())
	if links := s.StudentLinks(); links != nil {
		text += "Keep that link to yourself. Students can run and watch, but not change others' work, at\n"
		for _, link := range links {
			text += "  " + link + "\n"
		}
	}
	fmt.Fprintf(w, "%sUploads and runs are kept in %s. Ctrl-C stops the server.\n", text, data)
}

func listen(addr string) (net.Listener, error) {
	listener, err := net.Listen("tcp", addr)
	switch {
	case err == nil:
		return listener, nil
	case portTaken(err):
		host, _, _ := net.SplitHostPort(addr)
		return nil, fmt.Errorf("the port of %s is already in use; stop the program that has taken it, or take any free port with --addr %s",
			addr, net.JoinHostPort(host, "0"))
	}
	return nil, fmt.Errorf("cannot listen on %s (%w); choose another address with --addr", addr, err)
}

func portTaken(err error) bool {
	const onWindows = syscall.Errno(10048) // WSAEADDRINUSE
	return errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, onWindows)
}
