package protocol_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"testing"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

func TestWarmStartCountsByItsContentHoweverItIsCompressed(t *testing.T) {
	digestOf := func(plans string, level int) string {
		var packed bytes.Buffer
		writer, _ := gzip.NewWriterLevel(&packed, level)
		_, err := writer.Write([]byte(plans))
		err = errors.Join(err, writer.Close())
		digest, digestErr := store.ContentDigest(&protocol.RunInput{WarmStart: packed.Bytes()})
		if err := errors.Join(err, digestErr); err != nil {
			t.Fatal(err)
		}
		return digest
	}

	first := digestOf("some plans", gzip.NoCompression)

	if same, other := digestOf("some plans", gzip.BestCompression), digestOf("other plans", gzip.NoCompression); same != first || other == first {
		t.Errorf("the digest is %s, for the same plans %s, and for others %s", first, same, other)
	}
}
