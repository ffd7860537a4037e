package cluster

import (
	"context"
	"errors"
	"time"

	"github.com/asynkron/protoactor-go/actor"
	protocluster "github.com/asynkron/protoactor-go/cluster"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

const (
	// forwardFor leaves time for an answer within an interaction's three seconds.
	forwardFor   = 2 * time.Second
	forwardRetry = 50 * time.Millisecond
)

// ErrNoOwner means that no node took a forwarded payload.
var ErrNoOwner = errors.New("no node is running the shard")

// Forward gives a payload to a shard's grain, at most once, and waits briefly
// for one that is moving. After any error but ErrNoOwner it may have arrived.
func (n *Node) Forward(ctx context.Context, shard int, payload []byte) error {
	ctx, cancel := context.WithTimeout(ctx, forwardFor)
	defer cancel()
	for identity := identityOf(shard); ; {
		if pid := n.actors.Get(identity.Identity, identity.Kind); pid != nil {
			answer, err := n.opts.System.Root.RequestFuture(pid, wrapperspb.Bytes(payload), forwardFor).Result()
			if taken, _ := answer.(*wrapperspb.BoolValue); taken.GetValue() {
				return nil
			}
			if err != nil && !errors.Is(err, actor.ErrDeadLetter) {
				return err
			}
		}
		if sleep(ctx, forwardRetry) != nil {
			return ErrNoOwner
		}
	}
}

// ownerLookup finds a grain by its owner key, so that routing and fencing
// cannot disagree. Proto.Actor's own lookup places grains by hash, which
// spreads a few shards unevenly and starts a moved one before the old has stopped.
type ownerLookup struct{ node *Node }

func (l ownerLookup) Get(identity *protocluster.ClusterIdentity) *actor.PID {
	ctx, cancel := context.WithTimeout(context.Background(), forwardFor/2)
	defer cancel()
	etcd := l.node.etcd
	answer, err := etcd.get(ctx, etcd.prefix+ownersFolder+identity.Identity)
	if err != nil || len(answer.Kvs) == 0 {
		return nil
	}
	return actor.NewPID(string(answer.Kvs[0].Value), identity.AsKey())
}

// The lookup keeps no state of its own.

func (ownerLookup) RemovePid(*protocluster.ClusterIdentity, *actor.PID) {}
func (ownerLookup) Setup(*protocluster.Cluster, []string, bool)         {}
func (ownerLookup) Shutdown()                                           {}
