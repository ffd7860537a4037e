package cluster

import (
	"context"
	"crypto/rand"
	"strconv"
	"strings"

	clientv3 "go.etcd.io/etcd/client/v3"
)

// closedSuffix follows a shard's tenure key, in a key that says it was handed over.
const closedSuffix = "/closed"

// owner is a shard's owner key, which is written once. Its revision is the fence.
type owner struct {
	lease    clientv3.LeaseID
	revision int64
}

func (c *Connection) shardKey(folder string, shard int) string {
	return c.prefix + folder + strconv.Itoa(shard)
}

func (c *Connection) owners(ctx context.Context) (map[int]owner, error) {
	answer, err := c.get(ctx, c.prefix+ownersFolder, clientv3.WithPrefix())
	if err != nil {
		return nil, err
	}
	owners := make(map[int]owner, len(answer.Kvs))
	for _, record := range answer.Kvs {
		if shard, err := strconv.Atoi(strings.TrimPrefix(string(record.Key), c.prefix+ownersFolder)); err == nil {
			owners[shard] = owner{clientv3.LeaseID(record.Lease), record.CreateRevision}
		}
	}
	return owners, nil
}

// title is a successful claim to a shard.
type title struct {
	revision int64
	// previous is empty for a shard that never had an owner.
	tenure, previous TenureID
	// failover is set if the last owner did not hand the shard over.
	failover bool
}

// claim returns nil if another node was first.
func (c *Connection) claim(ctx context.Context, shard int, holder clientv3.LeaseID, address string) (*title, error) {
	key, tenureKey, tenure := c.shardKey(ownersFolder, shard), c.shardKey(tenuresFolder, shard), rand.Text()
	answer, err := c.commitIf(ctx, []clientv3.Cmp{unchanged(key, 0)},
		clientv3.OpPut(tenureKey, tenure, clientv3.WithPrevKV()),
		clientv3.OpDelete(tenureKey+closedSuffix),
		clientv3.OpPut(key, address, clientv3.WithLease(holder)))
	if err != nil || !answer.Succeeded {
		return nil, err
	}
	won := &title{revision: answer.Header.Revision, tenure: TenureID(tenure)}
	if last := answer.Responses[0].GetResponsePut().PrevKv; last != nil {
		won.previous, won.failover = TenureID(last.Value), answer.Responses[1].GetResponseDeleteRange().Deleted == 0
	}
	return won, nil
}

func (c *Connection) release(ctx context.Context, shard int, revision int64) error {
	key := c.shardKey(ownersFolder, shard)
	_, err := c.commitIf(ctx, []clientv3.Cmp{clientv3.Compare(clientv3.CreateRevision(key), "=", revision)},
		clientv3.OpPut(c.shardKey(tenuresFolder, shard)+closedSuffix, ""), clientv3.OpDelete(key))
	return err
}
