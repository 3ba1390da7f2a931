package cluster

import (
	"cmp"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// embedded is a NATS server inside this process.
type embedded struct {
	server *server.Server
	store  string
	token  string
	join   url.URL // holds the token only if the user did not give it
}

func startEmbedded(config Config) (*embedded, error) {
	secure, err := serverTLS(config.Access)
	if err != nil {
		return nil, err
	}
	address, err := claim(config.Listen)
	if err != nil {
		return nil, err
	}
	host, _, _ := net.SplitHostPort(config.Listen)
	machine, _ := os.Hostname()
	port := strconv.Itoa(address.Port)
	e := &embedded{token: config.Token, join: url.URL{Scheme: "nats", Host: net.JoinHostPort(host, port)}}
	if address.IP.IsUnspecified() {
		e.join.Host = net.JoinHostPort(machine, port)
	}
	if secure != nil {
		e.join.Scheme = "tls"
	} else if !address.IP.IsLoopback() {
		config.Log.Warn("the cluster's traffic, its token included, is not encrypted: use TLS outside a trusted network")
	}
	if e.token == "" {
		if e.token, err = savedToken(config.Dir); err != nil {
			return nil, fmt.Errorf("cannot keep the cluster's token: %w", err)
		}
		e.join.User = url.User(e.token)
	}

	// The folder may be shared, between machines too, but the address is ours.
	e.store = filepath.Join(config.Dir, "queue-"+machine+"-"+strings.NewReplacer(":", "-", "[", "", "]", "").Replace(address.String()))
	if err := errors.Join(os.RemoveAll(e.store), os.MkdirAll(e.store, 0o700)); err != nil {
		return nil, fmt.Errorf("cannot keep the cluster's queue: %w", err)
	}
	err = e.start(config.Log, &server.Options{
		Host: cmp.Or(host, "0.0.0.0"), Port: address.Port,
		Authorization: e.token, AuthTimeout: 2 * requestTimeout.Seconds(),
		TLSConfig: secure, TLSTimeout: requestTimeout.Seconds(),
		JetStream: true, StoreDir: e.store,
		WriteDeadline: partTimeout,
		NoSigs:        true,
	})
	if err != nil {
		return nil, err
	}
	return e, nil
}

func (e *embedded) start(log *slog.Logger, options *server.Options) (err error) {
	if e.server, err = server.NewServer(options); err != nil {
		return fmt.Errorf("cannot set up the NATS server: %w", err)
	}
	fatal := make(chan error, 1)
	e.server.SetLogger(natsLog{log, fatal}, false, false)
	e.server.Start()
	for len(fatal) == 0 {
		if e.server.ReadyForConnections(100 * time.Millisecond) {
			return nil
		}
	}
	e.stop()
	return fmt.Errorf("cannot start the NATS server: %w", <-fatal)
}

func (e *embedded) connect(options ...nats.Option) (*nats.Conn, error) {
	return Access{Token: e.token}.connect("nats://"+e.join.Host, append(options, nats.InProcessServer(e.server))...)
}

func (e *embedded) stop() {
	e.server.Shutdown()
	e.server.WaitForShutdown()
	_ = os.RemoveAll(e.store) // the next start tries again
}

// claim checks that the address is free, and picks a port if it is 0.
func claim(address string) (*net.TCPAddr, error) {
	if _, _, err := net.SplitHostPort(address); err != nil {
		return nil, fmt.Errorf("the cluster's address %q must be HOST:PORT, or :PORT for every interface, such as :4222", address)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("workers cannot be received on %s: %w; choose another address or port", address, err)
	}
	return listener.Addr().(*net.TCPAddr), listener.Close()
}

func serverTLS(access Access) (*tls.Config, error) {
	config, err := access.tlsConfig()
	if config == nil || config.RootCAs == nil {
		return config, err
	}
	if access.Cert == "" {
		return nil, errors.New("to check workers' certificates, the coordinator needs a certificate and key of its own")
	}
	config.ClientCAs, config.ClientAuth = config.RootCAs, tls.RequireAndVerifyClientCert
	return config, nil
}

// savedToken returns the token kept in dir, which it makes the first time.
func savedToken(dir string) (string, error) {
	path := filepath.Join(dir, "token")
	data, err := os.ReadFile(path)
	if token := strings.TrimSpace(string(data)); token != "" || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return token, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return "", err
	}
	token := rand.Text()
	return token, os.WriteFile(path, []byte(token+"\n"), 0o600)
}

// natsLog passes on the server's errors, such as a refused token or a full disk, and why it drops a client.
type natsLog struct {
	log   *slog.Logger
	fatal chan error
}

func (natsLog) Debugf(string, ...any) {}
func (natsLog) Tracef(string, ...any) {}

func (l natsLog) Noticef(format string, args ...any) {
	if strings.Contains(fmt.Sprintf(format, args...), "Slow Consumer") {
		l.Errorf(format, args...)
	}
}

func (l natsLog) Warnf(format string, args ...any) { l.Noticef(format, args...) }

func (l natsLog) Errorf(format string, args ...any) {
	l.log.Warn("NATS server", "error", fmt.Sprintf(format, args...))
}

func (l natsLog) Fatalf(format string, args ...any) {
	select {
	case l.fatal <- fmt.Errorf(format, args...):
	default:
	}
}
