#include "structure/assembly/assembly.hpp"

#include "structure/elements/element.hpp"

namespace wetmodes {
namespace {

/// Calls `visit(row node, column node, block)` for each 6×6 block that is not zero.
template <class Visit>
void for_each_block(const Matrix& matrix, std::span<const Index> nodes, Visit visit) {
  for (std::size_t column = 0; column < nodes.size(); ++column) {
    for (std::size_t row = 0; row < nodes.size(); ++row) {
      const Mat6 block = matrix.block<6, 6>(6 * row, 6 * column);
      if (!block.isZero(0)) {
        visit(nodes[row], nodes[column], block);
      }
    }
  }
}

void add_transformed(SparseBlocks& blocks, const NodeMotion& rows, const NodeMotion& columns,
                     const Mat6& block) {
  rows.for_each_term([&](Index row, const Mat6* row_map) {
    columns.for_each_term([&](Index column, const Mat6* column_map) {
      if (row_map == nullptr && column_map == nullptr) {
        blocks.add(row, column, block);
        return;
      }
      // What is left of terms that cancel would pass for a stiffness or a mass.
      const Mat6 left = row_map != nullptr ? Mat6(row_map->transpose()) : Mat6::Identity();
      const Mat6 right = column_map != nullptr ? *column_map : Mat6::Identity();
      const Mat6 mapped = left * block * right;
      const Mat6 traces = 2e-15 * left.cwiseAbs() * block.cwiseAbs() * right.cwiseAbs();
      blocks.add(row, column, (mapped.array().abs() > traces.array()).select(mapped, 0));
    });
  });
}

class ElementSum {
 public:
  explicit ElementSum(const Part& part) : part_(part) {}

  void add(Id id, std::span<const Index> nodes, const ElementMatrices& matrices) {
    if (!matrices.stiffness.allFinite() || !matrices.mass.allFinite()) {
      throw InputError("element {}: its stiffness or mass overflows; check its size and property",
                       id);
    }
    for_each_block(matrices.stiffness, nodes, [&](Index row, Index column, const Mat6& block) {
      add_transformed(stiffness_, part_.motions[row], part_.motions[column], block);
    });
    for_each_block(matrices.mass, nodes, [&](Index row, Index column, const Mat6& block) {
      add_transformed(mass_, part_.motions[row], part_.motions[column], block);
      if (!part_.mesh.nodes[row].scalar && !part_.mesh.nodes[column].scalar) {
        rigid_mass_ += rigid_link(part_.mesh.position(row)).transpose() * block *
                       rigid_link(part_.mesh.position(column));
      }
    });
  }

  Assembly finish(Comm comm) && {
    comm.sum_in_place(rigid_mass_);
    return {SparseMatrix(comm, part_.places, part_.places, std::move(stiffness_)),
            SparseMatrix(comm, part_.places, part_.places, std::move(mass_)), rigid_mass_};
  }

 private:
  const Part& part_;
  SparseBlocks stiffness_;
  SparseBlocks mass_;
  Mat6 rigid_mass_ = Mat6::Zero();
};

}  // namespace

Assembly assemble(const Part& part, Comm comm) {
  ElementSum sum(part);
  comm.together([&] {
    for_each_element(part.mesh, [&](const auto& element) {
      sum.add(element.id, element.nodes(), part.matrices_of(element));
    });
  });
  return std::move(sum).finish(comm);
}

SparseMatrix expansion_matrix(const Part& part, Comm comm) {
  SparseBlocks blocks;
  Index node = part.result_nodes.begin;
  for (const auto& motion : part.result_motions) {
    motion.for_each_term([&](Index place, const Mat6* map) {
      blocks.add(node, place, map != nullptr ? *map : Mat6::Identity());
    });
    ++node;
  }
  return {comm, part.result_nodes, part.places, std::move(blocks)};
}

}  // namespace wetmodes
