package cluster

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"strings"

	"github.com/nats-io/nats.go"
)

// Access is what it takes to enter a cluster.
type Access struct {
	// Name tells apart the clusters that share a NATS server; see [DefaultName].
	Name string
	// Token is the shared secret. One in a URL comes first.
	Token string
	// Cert and Key are PEM files with this side's TLS certificate. CA is one with
	// the authority that must have signed the other side's.
	Cert, Key, CA string
}

// tlsConfig returns nil if a names no TLS file.
func (a Access) tlsConfig() (*tls.Config, error) {
	if a.Cert == "" && a.Key == "" && a.CA == "" {
		return nil, nil
	}
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if (a.Cert == "") != (a.Key == "") {
		return nil, errors.New("a TLS certificate and its key go together: give both")
	}
	if a.Cert != "" {
		pair, err := tls.LoadX509KeyPair(a.Cert, a.Key)
		if err != nil {
			return nil, fmt.Errorf("cannot load the TLS certificate %s with the key %s: %w", a.Cert, a.Key, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if a.CA != "" {
		pem, err := os.ReadFile(a.CA)
		if err != nil {
			return nil, fmt.Errorf("cannot load the certificate authority: %w", err)
		}
		config.RootCAs = x509.NewCertPool()
		if !config.RootCAs.AppendCertsFromPEM(pem) {
			return nil, fmt.Errorf("%s holds no certificate in PEM form", a.CA)
		}
	}
	return config, nil
}

// errUnreachable marks a failure to connect that may pass by itself.
var errUnreachable = errors.New("cannot reach")

// connect dials a NATS server. The connection renews itself for ever, and fails
// what is sent in the meantime.
func (a Access) connect(address string, options ...nats.Option) (*nats.Conn, error) {
	hosts, err := hostsOf(address)
	if err != nil {
		return nil, err
	}
	config, err := a.tlsConfig()
	if err != nil {
		return nil, err
	}
	if config != nil {
		options = append(options, nats.Secure(config))
	}
	conn, err := nats.Connect(address, append([]nats.Option{
		nats.Name("sislab"), nats.Token(a.Token), nats.Timeout(requestTimeout),
		nats.MaxReconnects(-1), nats.ReconnectWait(retryPause), nats.ReconnectBufSize(-1),
	}, options...)...)
	if err != nil {
		return nil, explain(hosts, err)
	}
	return conn, nil
}

// logTrouble passes on what a connection reports unasked, such as messages that it had to drop.
func logTrouble(log *slog.Logger) nats.Option {
	return nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("NATS connection", "error", err) })
}

// explain names the cause and the mend of a failed or closed connection.
func explain(hosts string, err error) error {
	var unverified *tls.CertificateVerificationError
	switch {
	case errors.Is(err, nats.ErrAuthorization):
		return fmt.Errorf("%s refused the token, or got none: use the one that the coordinator printed or was given", hosts)
	case errors.As(err, &unverified):
		return fmt.Errorf("cannot trust %s: %w; give the file of the authority that signed its certificate, and use a host name that the certificate lists", hosts, unverified.Err)
	case errors.Is(err, nats.ErrSecureConnWanted):
		return fmt.Errorf("%s does not offer TLS: give it a certificate, or join by nats:// without TLS files", hosts)
	case err != nil && strings.Contains(err.Error(), "remote error: tls"): // crypto/tls hides the alert's type
		return fmt.Errorf("%s refused the TLS connection: %w; give a certificate and key that it trusts", hosts, err)
	}
	return fmt.Errorf("%w %s: %w; check the address, and that the server runs and no firewall is in the way",
		errUnreachable, hosts, cmp.Or(err, nats.ErrConnectionClosed))
}

// hostsOf returns the hosts in a comma-separated list of URLs, without the
// secrets, so that messages can quote them.
func hostsOf(address string) (string, error) {
	var hosts []string
	for one := range strings.SplitSeq(address, ",") {
		if !strings.Contains(one, "://") {
			one = "nats://" + strings.TrimSpace(one)
		}
		u, err := url.Parse(strings.TrimSpace(one))
		if err != nil || u.Hostname() == "" || strings.HasPrefix(u.Scheme, "http") {
			return "", errors.New("the cluster's URL must look like nats://HOST:PORT or tls://HOST:PORT; it is not the dashboard's")
		}
		hosts = append(hosts, u.Host)
	}
	return strings.Join(hosts, ","), nil
}
