package cluster

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"go.etcd.io/etcd/api/v3/v3rpc/rpctypes"
	clientv3 "go.etcd.io/etcd/client/v3"
)

const (
	// leaseTTL is how long a dead node keeps its shards, and so most of a failover.
	leaseTTL   = 6 * time.Second
	renewEvery = time.Second
	// trustFor counts from when a renewal was sent, which is before etcd starts
	// counting. What is left of leaseTTL is for a call to reach Discord.
	trustFor = leaseTTL - time.Second
	// freshFor is how long etcd may be silent before the node says so.
	freshFor = 5 * renewEvery / 2
)

var (
	errUnconfirmed = errors.New("etcd did not confirm this node's lease in time")
	errRevoked     = errors.New("this node's lease has ended")
)

// lease is an etcd lease as far as this process can vouch for it. It goes by
// the monotonic clock and not by etcd's word, which a node that is cut off or
// frozen hears too late.
type lease struct {
	id     clientv3.LeaseID
	client clientv3.Lease
	up     prometheus.Gauge
	// ctx ends with the lease, and its cause says why.
	ctx  context.Context
	drop context.CancelCauseFunc
	// confirmed is when the last renewal that etcd answered was sent.
	confirmed atomic.Pointer[time.Time]
	keeping   sync.WaitGroup
}

func grantLease(ctx context.Context, client clientv3.Lease, up prometheus.Gauge) (*lease, error) {
	ctx, cancel := context.WithTimeout(ctx, freshFor)
	defer cancel()
	asked := time.Now()
	granted, err := client.Grant(ctx, int64(leaseTTL/time.Second))
	if err != nil {
		return nil, err
	}
	l := &lease{id: granted.ID, client: client, up: up}
	l.ctx, l.drop = context.WithCancelCause(context.WithoutCancel(ctx))
	l.confirmed.Store(&asked)
	l.keeping.Go(l.keep)
	return l, nil
}

func (l *lease) age() time.Duration { return time.Since(*l.confirmed.Load()) }

// valid reads the clock itself, because after a freeze anything may run before keep does.
func (l *lease) valid() bool { return l.ctx.Err() == nil && l.age() < trustFor }

func (l *lease) fresh() bool { return l.age() < freshFor }

func (l *lease) keep() {
	defer l.up.Set(0)
	for renewal := time.Tick(renewEvery); l.valid(); {
		if l.fresh() {
			l.up.Set(1)
		} else {
			l.up.Set(0)
		}
		select {
		case <-renewal:
			// Renewals overlap, so that one sent to a hung etcd member delays no other.
			l.keeping.Go(l.renew)
		case <-time.After(trustFor - l.age()):
		case <-l.ctx.Done():
		}
	}
	l.drop(errUnconfirmed)
}

func (l *lease) renew() {
	ctx, cancel := context.WithTimeout(l.ctx, trustFor)
	defer cancel()
	sent := time.Now()
	_, err := l.client.KeepAliveOnce(ctx, l.id)
	if errors.Is(err, rpctypes.ErrLeaseNotFound) {
		l.drop(errRevoked)
	}
	if last := l.confirmed.Load(); err == nil && sent.After(*last) {
		l.confirmed.CompareAndSwap(last, &sent)
	}
}

// revoke removes every key on the lease.
func (l *lease) revoke(ctx context.Context) error {
	l.drop(errRevoked)
	l.keeping.Wait()
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	if _, err := l.client.Revoke(ctx, l.id); !errors.Is(err, rpctypes.ErrLeaseNotFound) {
		return err
	}
	return nil
}
