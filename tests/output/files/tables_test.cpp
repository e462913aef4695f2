#include <gtest/gtest.h>

#include "output/files/csv.hpp"
#include "output/files/matrix_market.hpp"
#include "output/shared_folder.hpp"

namespace wetmodes::test {
namespace {

TEST(Csv, QuotesLabelsDefusesFormulasAndLeavesOutWhatIsMissing) {
  EXPECT_EQ(csv_label(R"(deck "A", aft)"), R"("deck ""A"", aft")");
  EXPECT_EQ(csv_label("=1+1"), R"("'=1+1")");
  EXPECT_EQ(csv_figures(Vec3(-0.0, NAN, 1.0 / 3)), ",0,,0.3333333333");
}

TEST(MatrixMarket, CountsFromOneAndKeepsEveryDigit) {
  const SharedFolder shared;
  const ResultFolder folder(shared.path, Comm());
  write_matrix_market(folder,
                      {.freedoms = {{7, 3}, {9, 1}}, .stiffness = {{0, 0, 0.1 + 0.2}, {1, 0, -2}}});
  folder.publish();

  EXPECT_EQ(
      shared.text_of("K.mtx"),
      "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 0.30000000000000004\n2 1 -2\n");
  EXPECT_EQ(shared.text_of("freedoms.csv"), "row,grid,component\n1,7,3\n2,9,1\n");
  EXPECT_FALSE(std::filesystem::exists(shared.path / "sealed.mtx"));
}

TEST(ResultFolder, ShowsNothingOfARunThatIsNotPublished) {
  const SharedFolder shared;
  for (const std::string text : {"first", "second"}) {
    const ResultFolder folder(shared.path, Comm());
    folder.write_text("summary.json", text);
    if (text == "first") {
      folder.publish();
    }
  }
  EXPECT_EQ(shared.text_of("summary.json"), "first");
}

TEST(ResultFolder, RemovesAnEarlierRunsFilesAlsoForATableOfConditions) {
  const SharedFolder shared;
  for (const char* name : {"results.h5", "conditions.csv"}) {
    const ResultFolder folder(shared.path, Comm());
    folder.write_text(name, "values");
    folder.write_text("summary.json", "{}");
    folder.publish();
  }
  EXPECT_FALSE(std::filesystem::exists(shared.path / "results.h5"));
  EXPECT_EQ(shared.text_of("conditions.csv"), "values");
}

}  // namespace
}  // namespace wetmodes::test
