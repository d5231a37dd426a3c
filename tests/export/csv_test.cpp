#include <cmath>

#include "export/export_fixture.h"

namespace linden {
namespace {

using testing::ElementsAre;

class CsvExport : public ExportTest {
protected:
    std::vector<std::string> rowsOf(std::string_view text, double order = 0) const {
        std::istringstream lines(bytesOf(recipeOf(text, order), "csv"));
        std::vector<std::string> rows;
        for (std::string line; std::getline(lines, line);) rows.push_back(line);
        EXPECT_EQ(rows.at(0), "kind,x0,y0,z0,x1,y1,z1,cx,cy,sweep,color,width");
        return {rows.begin() + 1, rows.end()};
    }
};

TEST_F(CsvExport, LeavesEmptyTheCellsThatDoNotApply) {
    EXPECT_THAT(rowsOf("angle: 90\naxiom: '(5)!(2)F(3)@O(0.25){+f+f}\n"),
                ElementsAre("line,0,0,0,0,3,0,,,,5,2", "dot,0,3,0,,,,,,,5,0.25", "corner,0,3,0,,,,,,0,5,",
                            "corner,-1,3,0,,,,,,1,5,", "corner,-1,2,0,,,,,,2,5,"));
    EXPECT_THAT(rowsOf("A {~\nAngle 4\nAxiom C3R\n}\n"), ElementsAre("arc,0,0,0,1,-1,0,0,-1,-90,3,1"));
}

TEST_F(CsvExport, GivesEveryShapeUnmergedWithAllItsDigits) {
    EXPECT_EQ(rowsOf("axiom: F\nF -> FF\n", 15).size(), 1 << 15);
    const std::string row = rowsOf("angle: 45\naxiom: -F\n").at(0);
    EXPECT_NEAR(std::stod(row.substr(std::string_view("line,0,0,0,").size())), std::sqrt(0.5), 1e-15);
    EXPECT_THAT(rowsOf("axiom: F(10^-20)\n").at(0), testing::ContainsRegex(",(1(\\.0*.)?e-20|9\\.9*.e-21),"));
}

}  // namespace
}  // namespace linden
