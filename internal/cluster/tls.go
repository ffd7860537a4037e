package cluster

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"os"
)

// TLSFiles names PEM files: the authority to trust, and this node's certificate and key.
type TLSFiles struct{ CA, Cert, Key string }

// load reads whichever are named. Errors call them flags-ca, flags-cert and flags-key.
func (f TLSFiles) load(flags string) (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if (f.Cert == "") != (f.Key == "") {
		return nil, fmt.Errorf("give %[1]s-cert and %[1]s-key together", flags)
	}
	if f.Cert != "" {
		pair, err := tls.LoadX509KeyPair(f.Cert, f.Key)
		if err != nil {
			return nil, fmt.Errorf("cannot use %[1]s-cert and %[1]s-key (%[2]w): name a PEM certificate and its key", flags, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if f.CA != "" {
		authority, err := os.ReadFile(f.CA)
		if err != nil {
			return nil, fmt.Errorf("cannot read %s-ca: %w", flags, err)
		}
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(authority) {
			return nil, fmt.Errorf("%s-ca %q holds no PEM certificate", flags, f.CA)
		}
	}
	return config, nil
}

// mutual serves both ends of a connection between nodes. It checks the
// certificate as the others will, who would otherwise refuse it in silence.
func (f TLSFiles) mutual(host string) (*tls.Config, error) {
	if f.CA == "" || f.Cert == "" || f.Key == "" {
		return nil, errors.New("mutual TLS needs all of --cluster-ca, --cluster-cert and --cluster-key")
	}
	config, err := f.load("--cluster")
	if err != nil {
		return nil, err
	}
	config.MinVersion, config.ClientCAs, config.ClientAuth = tls.VersionTLS13, config.RootCAs, tls.RequireAndVerifyClientCert
	own, intermediates := config.Certificates[0], x509.NewCertPool()
	for _, der := range own.Certificate[1:] {
		if parsed, err := x509.ParseCertificate(der); err == nil {
			intermediates.AddCert(parsed)
		}
	}
	for _, usage := range []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth, x509.ExtKeyUsageClientAuth} {
		if _, err := own.Leaf.Verify(x509.VerifyOptions{
			DNSName: host, Roots: config.RootCAs, Intermediates: intermediates, KeyUsages: []x509.ExtKeyUsage{usage},
		}); err != nil {
			return nil, fmt.Errorf("other nodes would refuse --cluster-cert (%w): it must come from --cluster-ca, name %s, and allow both server and client use", err, host)
		}
	}
	return config, nil
}
