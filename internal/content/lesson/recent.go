package lesson

import (
	"slices"
	"sync"
	"time"

	"breakwater/internal/content/pictures"
	"breakwater/internal/content/text"
	"breakwater/internal/discord"
	"breakwater/internal/platform/fifo"
)

const (
	// MaxRecent messages of a guild, from the last RecentFor, are searched for copies.
	MaxRecent = 1000
	RecentFor = time.Hour
)

// Post is a message's keyed fingerprints.
type Post struct {
	discord.MessageRef
	Author  discord.UserID
	Regular bool
	Sketch  text.Sketch
	// Destination stands for its first link and Files for its attachments; 0 is none.
	Destination, Files uint64
	Pictures           pictures.Signature
}

// Recent is a guild's last messages, oldest first. It is never stored, and is safe for concurrent use.
type Recent struct {
	mu    sync.Mutex
	posts fifo.Queue[brief]
	// extras are those of the few posts that have any.
	extras map[discord.MessageID]extras
}

// brief is what every Post has, in half the room.
type brief struct {
	discord.MessageRef
	author             discord.UserID
	sketch             text.Sketch
	regular, hasExtras bool
}

type extras struct {
	destination, files uint64
	pictures           pictures.Signature
}

// Add notes a message.
func (r *Recent) Add(post Post) {
	r.mu.Lock()
	defer r.mu.Unlock()
	oldest := post.ID.UnixMilli() - RecentFor.Milliseconds()
	r.posts.DropWhile(func(old *brief) bool { return r.leaves(old, r.posts.Len() >= MaxRecent || old.ID.UnixMilli() < oldest) })
	more := extras{post.Destination, post.Files, post.Pictures}
	if more != (extras{}) {
		if r.extras == nil {
			r.extras = map[discord.MessageID]extras{}
		}
		r.extras[post.ID] = more
	}
	r.posts.Push(brief{post.MessageRef, post.Author, post.Sketch, post.Regular, more != extras{}})
}

// leaves forgets the extras of a post that is going.
func (r *Recent) leaves(post *brief, going bool) bool {
	if going && post.hasExtras {
		delete(r.extras, post.ID)
	}
	return going
}

func (r *Recent) whole(post *brief) Post {
	var more extras
	if post.hasExtras {
		more = r.extras[post.ID]
	}
	return Post{post.MessageRef, post.author, post.regular, post.sketch, more.destination, more.files, more.pictures}
}

// Remove forgets some messages.
func (r *Recent) Remove(drop func(message discord.MessageID, author discord.UserID) bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.posts.DeleteFunc(func(post brief) bool { return r.leaves(&post, drop(post.ID, post.author)) })
}

// Copies lists the other messages that repeat one that is spam. If the message
// is itself still recent, it need only name its id.
func (r *Recent) Copies(of Post, spam *Sample) (copies []Post) {
	r.mu.Lock()
	defer r.mu.Unlock()
	posts := r.posts.Items()
	if i := slices.IndexFunc(posts, func(p brief) bool { return p.ID == of.ID }); i >= 0 {
		of = r.whole(&posts[i])
	}
	for i := range posts {
		if post := r.whole(&posts[i]); post.ID != of.ID && of.ID.Time().Sub(post.ID.Time()) <= RecentFor && post.copies(&of, spam) {
			copies = append(copies, post)
		}
	}
	return copies
}

// copies takes only an exact pitch from another regular, who may be quoting it as a warning.
func (p *Post) copies(of *Post, spam *Sample) bool {
	shared := text.Similarity(p.Sketch, of.Sketch)
	switch {
	case p.Regular && p.Author != of.Author:
		return spam.Pitch && spam.HasWords() && p.Sketch == of.Sketch
	case p.Files != 0 && p.Files == of.Files, p.Pictures.Same(of.Pictures):
		return true
	case !spam.HasWords():
		return len(spam.Targets) > 0 && p.Destination != 0 && p.Destination == of.Destination ||
			p.Author == of.Author && shared == 100 && p.Files == of.Files
	case spam.Pitch:
		return shared >= alike
	}
	return shared >= closely
}
