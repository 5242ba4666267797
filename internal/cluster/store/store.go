// Package store keeps a value that may be too large for one object in immutable
// ConfigMaps: as JSON, gzipped and cut into parts. It makes no request itself.
package store

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	// Key is the entry of a ConfigMap that holds a part.
	Key = "part"
	// PartBytes is half of what a ConfigMap holds, and a third of what etcd takes.
	PartBytes = 512 << 10

	// maxParts is the most that a status can list.
	maxParts = 256
	// maxUnpackedBytes stops a reader at data that unpacks without end.
	maxUnpackedBytes = 1 << 30
)

var (
	// ErrTooLarge means that a value needs more parts than a status can list.
	ErrTooLarge = fmt.Errorf("it takes more than %d MiB when compressed", maxParts*PartBytes>>20)
	// ErrDamaged means that the parts are not those that were stored.
	ErrDamaged = errors.New("the stored parts do not match their digest")
)

// Pack returns the parts that hold value, and a reference to them. Their names
// are the prefix, the content's digest and a number, so storing a value twice is
// harmless and no part ever has to change.
func Pack[T any](prefix string, value *T) (v1alpha1.Stored, []corev1.ConfigMap, error) {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	content, err := ContentDigest(value)
	if err := errors.Join(err, encode(writer, value), writer.Close()); err != nil {
		return v1alpha1.Stored{}, nil, fmt.Errorf("packing %s: %w", prefix, err)
	}
	if packed.Len() > maxParts*PartBytes {
		return v1alpha1.Stored{}, nil, ErrTooLarge
	}

	stored := v1alpha1.Stored{SHA256: digest(packed.Bytes()), ContentSHA256: content}
	var parts []corev1.ConfigMap
	for chunk := range slices.Chunk(packed.Bytes(), PartBytes) {
		name := partName(prefix, stored.SHA256, len(parts))
		stored.ConfigMaps = append(stored.ConfigMaps, name)
		parts = append(parts, corev1.ConfigMap{
			ObjectMeta: metav1.ObjectMeta{Name: name},
			Immutable:  new(true),
			BinaryData: map[string][]byte{Key: chunk},
		})
	}
	return stored, parts, nil
}

// Size returns how many bytes some parts hold.
func Size(parts []corev1.ConfigMap) (size int) {
	for i := range parts {
		size += len(parts[i].BinaryData[Key])
	}
	return size
}

// Getter reads a ConfigMap.
type Getter func(name string, into *corev1.ConfigMap) error

// Load returns the value in the stored parts, each of which it asks of get.
func Load[T any](stored v1alpha1.Stored, get Getter) (*T, error) {
	return decode[T](Open(stored, get))
}

// Open is Load for a value that is decoded piece by piece, and held only in its
// compressed form meanwhile.
func Open(stored v1alpha1.Stored, get Getter) (*json.Decoder, error) {
	packed, err := join(stored, get)
	if err != nil {
		return nil, err
	}
	return decoderOf(packed, stored.SHA256)
}

// Verify reads the stored parts, and returns ErrDamaged unless they have their digest.
func Verify(stored v1alpha1.Stored, get Getter) error {
	packed, err := join(stored, get)
	if err == nil && digest(packed) != stored.SHA256 {
		return ErrDamaged
	}
	return err
}

func join(stored v1alpha1.Stored, get Getter) (packed []byte, _ error) {
	for _, name := range stored.ConfigMaps {
		var part corev1.ConfigMap
		if err := get(name, &part); err != nil {
			return nil, err
		}
		packed = append(packed, part.BinaryData[Key]...)
	}
	return packed, nil
}

// Unpack returns the value in the joined parts, which must have the digest.
func Unpack[T any](packed []byte, sha256 string) (*T, error) {
	return decode[T](decoderOf(packed, sha256))
}

func decoderOf(packed []byte, sha256 string) (*json.Decoder, error) {
	if digest(packed) != sha256 {
		return nil, ErrDamaged
	}
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, fmt.Errorf("unpacking the stored parts: %w", err)
	}
	unpacked := bufio.NewReader(io.LimitReader(reader, maxUnpackedBytes))
	return json.NewDecoder(unpacked), checkVersion(unpacked)
}

// leadingVersion matches the version with which a stored value begins, perhaps after its kind.
var leadingVersion = regexp.MustCompile(`\A\{(?:"kind":"\w*",)?"apiVersion":"([^"]*)"`)

// checkVersion keeps a later release's value from being read as far as it happens to fit.
func checkVersion(unpacked *bufio.Reader) error {
	const enough = 128
	head, _ := unpacked.Peek(enough) // The decoder meets the same error.
	if found := leadingVersion.FindSubmatch(head); found != nil && string(found[1]) != v1alpha1.GroupVersion.String() {
		return fault.Version("what is stored", string(found[1]), v1alpha1.GroupVersion.String())
	}
	return nil
}

func decode[T any](decoder *json.Decoder, err error) (*T, error) {
	if err != nil {
		return nil, err
	}
	var value T
	if err := decoder.Decode(&value); err != nil {
		return nil, fmt.Errorf("unpacking the stored parts: %w", err)
	}
	return &value, nil
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
