#include <zlib.h>

#include "input/gmsh/gmsh_meshes.hpp"
#include "input/text/text_file.hpp"

namespace wetmodes {
namespace {

std::string gzipped(std::string bytes) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

/// Members that hold so many megabytes of blanks.
std::string packed_blanks(int megabytes) {
  const std::string member = gzipped(std::string(1'000'000, ' '));
  std::string members;
  for (int count = 0; count < megabytes; ++count) {
    members += member;
  }
  return members;
}

class PackedFiles : public Reading {
 protected:
  Model body(const std::string& name, const std::string& bytes) const {
    return read_case(folder.write(name, bytes), {}, Purpose::added_mass).model;
  }

  std::string refusal_of(const std::string& name, const std::string& bytes) const {
    return message_of([&] { body(name, bytes); });
  }
};

TEST_F(PackedFiles, TheEndingUnderGzChoosesTheFormat) {
  const std::string facet =
      "solid\nfacet normal 0 0 1 outer loop vertex 0 0 0 vertex 1 0 0 vertex 0 1 0\n"
      "endloop endfacet endsolid\n";
  std::string binary(84 + 50, '\0');
  binary[80] = 1;
  binary[84 + 24 + 3] = binary[84 + 40 + 3] = 0x40;  // the corners (2, 0, 0) and (0, 2, 0)

  const std::vector<std::tuple<std::string, std::string, std::size_t>> files{
      {"a.stl.gz", facet, 3},
      {"b.STL.GZ", binary, 3},
      {"c.gdf.gz", "\n1 9.81\n0 0\n1\n0 0 -1 0 1 -1 1 1 -1 1 0 -1\n", 4},
      {"d.dat.gz", "2 0\n1 0 0 -1\n2 0 1 -1\n3 1 0 -1\n0 0 0 0\n1 2 3 3\n0 0 0 0\n", 3},
      {"e.dat.gz", strip, 8},
      {"f.bdf.gz", strip, 8},
      {"g.bdf", strip, 8},
      {"h.msh.gz", msh_bytes(msh_4), 5},
      {"i.msh.gz", msh_bytes(msh_4, MshForm::little_endian), 5}};
  for (const auto& [name, bytes, nodes] : files) {
    EXPECT_EQ(body(name, gzipped(bytes)).mesh.nodes.size(), nodes) << name;
    EXPECT_EQ(body(name, bytes).mesh.nodes.size(), nodes) << name;
  }
}

TEST_F(PackedFiles, AMoorDynFileIsToldByItsContent) {
  const auto path = folder.write(
      "lines.dat.gz",
      gzipped("--- MoorDyn ---\n--- LINE TYPES ---\nName Diam Mass EA BA EI Cd Ca CdAx CaAx\n(-)\n"
              "rope 0.1 9.5 2e6 0 0 1 1 0 0\n--- POINTS ---\nID Type X Y Z M V CdA CA\n(-)\n"
              "1 Fixed 90 0 -50 0 0 0 0\n2 Vessel 0 0 -5 0 0 0 0\n"
              "--- LINES ---\nID Type A B Length Segs Out\n(-)\n1 rope 1 2 110 20 -\n"));
  EXPECT_EQ(read_case(path, {}, Purpose::check).model.mooring->lines.at(0).length, 110);
}

TEST_F(PackedFiles, MembersAreJoinedAndPaddingIsPassed) {
  std::string numbers;
  for (int number = 0; number < 100'000; ++number) {
    numbers += std::to_string(number);
  }
  const auto members = gzipped("a") + gzipped("") + gzipped(numbers) + std::string(512, '\0');
  EXPECT_EQ(read_bytes(folder.write("a.gz", members)), "a" + numbers);
}

TEST_F(PackedFiles, PackingKeepsTheFingerprint) {
  const auto plain = read_case(folder.write("deck.bdf", strip)).fingerprint;
  EXPECT_EQ(read_case(folder.write("deck.bdf.gz", gzipped(strip))).fingerprint, plain);
}

TEST_F(PackedFiles, AnIncludeOrAMeshIsFoundPackedUnlessItIsTherePlain) {
  folder.write("parts/Part.bdf.gz", gzipped("GRID,1\nGRID,2\n"));
  EXPECT_EQ(read("INCLUDE 'parts/part.bdf'\n").mesh.nodes.size(), 2);
  EXPECT_EQ(body("case.toml", "mesh = 'parts/Part.bdf'").mesh.nodes.size(), 2);

  folder.write("parts/part.bdf", "GRID,1\n");
  EXPECT_EQ(read("INCLUDE 'parts/part.bdf'\n").mesh.nodes.size(), 1);
}

TEST_F(PackedFiles, EveryCutAndAWrongChecksumAreRefused) {
  const std::string packed = gzipped(strip);
  for (std::size_t size = 2; size < packed.size(); ++size) {
    EXPECT_THAT(refusal_of("a.dat.gz", packed.substr(0, size)),
                HasSubstr("a.dat.gz is packed with gzip, but is cut short; copy or pack it again"));
  }

  std::string changed = packed;
  changed[changed.size() - 8] ^= 1;
  EXPECT_THAT(refusal_of("a.bdf.gz", changed), HasSubstr("but is damaged"));
  EXPECT_THAT(refusal_of("a.bdf.gz", packed + "GRID,99\n"), HasSubstr("but is damaged"));
}

TEST_F(PackedFiles, LimitsHoldForTheContent) {
  EXPECT_THAT(refusal_of("a.stl.gz", packed_blanks(251)), HasSubstr("more than the 250 MB"));

  folder.write("blank.inc.gz", packed_blanks(51));
  const std::string include = "INCLUDE 'blank.inc'\n";
  EXPECT_THAT(error_of(include + include + include),
              HasSubstr("deck.bdf:3: INCLUDEs may bring in"));
}

TEST_F(PackedFiles, OtherPackersAreNamed) {
  const std::string tar = std::string(257, '\0') + "ustar  " + std::string(248, '\0');
  EXPECT_THAT(refusal_of("a.stl.xz", "\3757zXZ"), HasSubstr("a.stl.xz is packed with xz; unpack"));
  EXPECT_THAT(refusal_of("a.gdf", "BZh91AY&SY"), HasSubstr("with bzip2"));
  EXPECT_THAT(refusal_of("a.msh", "PK\3\4"), HasSubstr("with zip"));
  EXPECT_THAT(refusal_of("a.stl", "\x28\xB5\x2F\xFD"), HasSubstr("with zstd"));
  EXPECT_THAT(refusal_of("a.tgz", gzipped(tar)), HasSubstr("with tar"));
  EXPECT_THAT(refusal_of("a.bdf.gz", gzipped(gzipped(strip))), HasSubstr("with gzip twice"));
  EXPECT_THAT(refusal_of("a.toml.gz", gzipped("mesh = 'a'")), HasSubstr("is a packed case"));
}

}  // namespace
}  // namespace wetmodes
