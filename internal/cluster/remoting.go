package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"strings"

	"github.com/asynkron/protoactor-go/remote"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/status"
)

// DefaultListen lets several nodes start on one machine with no more settings.
const DefaultListen = "127.0.0.1:0"

// Remoting says how the nodes reach each other.
type Remoting struct {
	Listen string
	// Advertise is the HOST or HOST:PORT that others dial, if that is not Listen.
	Advertise string
	TLS       TLSFiles
	// Insecure allows listening beyond loopback without TLS.
	Insecure bool
}

type hostPort struct {
	host string
	port int
}

func parseHostPort(text string) (hostPort, bool) {
	host, portText, splitErr := net.SplitHostPort(text)
	port, portErr := strconv.ParseUint(portText, 10, 16)
	return hostPort{host, int(port)}, splitErr == nil && portErr == nil
}

func (a hostPort) String() string { return net.JoinHostPort(a.host, strconv.Itoa(a.port)) }

func isLoopback(host string) bool {
	ip, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && ip.IsLoopback()
}

func isWildcard(host string) bool {
	ip, err := netip.ParseAddr(host)
	return host == "" || err == nil && ip.IsUnspecified()
}

// addresses leaves the advertised port zero if it is the one listened on.
func (r Remoting) addresses() (listen, advertise hostPort, err error) {
	listen, ok := parseHostPort(r.Listen)
	if !ok {
		return listen, advertise, fmt.Errorf("--cluster-listen %q is not a HOST:PORT", r.Listen)
	}
	if !isLoopback(listen.host) && r.TLS == (TLSFiles{}) && !r.Insecure {
		return listen, advertise, fmt.Errorf("--cluster-listen %s is beyond loopback, where anyone who reaches it could act as a moderator: "+
			"give --cluster-ca, --cluster-cert and --cluster-key for mutual TLS, or --cluster-insecure on a network that you trust", r.Listen)
	}
	if advertise, ok = parseHostPort(r.Advertise); !ok {
		advertise = hostPort{host: cmp.Or(strings.Trim(r.Advertise, "[]"), listen.host)}
	}
	if _, err := netip.ParseAddr(advertise.host); isWildcard(advertise.host) || err != nil && strings.ContainsAny(advertise.host, ":/@ ") {
		return listen, advertise, fmt.Errorf("other nodes cannot dial %q: give --cluster-advertise the HOST or HOST:PORT at which they reach this one", cmp.Or(r.Advertise, r.Listen))
	}
	return listen, advertise, nil
}

func (r Remoting) configure(ctx context.Context) (*remote.Config, error) {
	listen, advertise, err := r.addresses()
	if err != nil {
		return nil, err
	}
	config := remote.Configure("", 0, remote.WithServerOptions(grpc.UnaryInterceptor(refuseDiagnostics), grpc.StreamInterceptor(surviveBadFrames)))
	// Further tries sleep for longer than a forwarded interaction lives.
	config.MaxRetryCount = 1
	if r.TLS != (TLSFiles{}) {
		mutual, err := r.TLS.mutual(advertise.host)
		if err != nil {
			return nil, err
		}
		config.ServerOptions = append(config.ServerOptions, grpc.Creds(credentials.NewTLS(mutual)))
		config.DialOptions = []grpc.DialOption{grpc.WithTransportCredentials(credentials.NewTLS(mutual))}
	}
	// Proto.Actor takes no listener, and must know the port to advertise it.
	if _, err := netip.ParseAddr(listen.host); err != nil || r.Advertise != "" {
		if listen.port, err = freePort(ctx, listen); err != nil {
			return nil, err
		}
		config.AdvertisedHost = hostPort{advertise.host, cmp.Or(advertise.port, listen.port)}.String()
	}
	// Proto.Actor joins host and port without the brackets that IPv6 needs.
	config.Host, config.Port = strings.TrimSuffix(net.JoinHostPort(listen.host, ""), ":"), listen.port
	return config, nil
}

func freePort(ctx context.Context, address hostPort) (int, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address.String())
	if err != nil {
		return 0, cannotListen(err)
	}
	bound, _ := parseHostPort(listener.Addr().String())
	return bound.port, listener.Close()
}

func cannotListen(cause any) error {
	return fmt.Errorf("cannot listen for other nodes (%v): give --cluster-listen a free HOST:PORT of this machine", cause)
}

// refuseDiagnostics guards Proto.Actor's unary calls, all of which panic.
func refuseDiagnostics(context.Context, any, *grpc.UnaryServerInfo, grpc.UnaryHandler) (any, error) {
	return nil, status.Error(codes.Unimplemented, "not offered")
}

// surviveBadFrames guards Proto.Actor's reader, which trusts the indexes in a frame.
func surviveBadFrames(server any, stream grpc.ServerStream, _ *grpc.StreamServerInfo, handle grpc.StreamHandler) (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("malformed frame")
		}
	}()
	return handle(server, stream)
}

func (n *Node) warnOfExposure() {
	if n.etcd.remote && !n.etcd.secure {
		n.opts.Log.Warn("cases and policies travel to etcd unencrypted: give --etcd-ca, --etcd-cert and --etcd-key")
	}
	if own, _ := parseHostPort(n.opts.System.Address()); n.etcd.remote && isLoopback(own.host) {
		n.opts.Log.Warn("nodes on other machines cannot pass appeals to this one: set --cluster-listen", "address", own.String())
	}
}
