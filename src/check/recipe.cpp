#include "check/recipe.hpp"

#include <stdexcept>

namespace check {

std::span<const Recipe> allRecipes() {
    static const std::vector<Recipe> all = [] {
        std::vector<Recipe> recipes;
        for (const std::vector<Recipe>& part :
             {subjectRecipes(), frameRecipes(), artRecipes(), optionRecipes(), kindRecipes(), treeRecipes(),
              billboardRecipes(), techniqueRecipes(), lightRecipes(), passRecipes(), cameraRecipes(),
              targetRecipes(), habitRecipes(), historyRecipes()}) {
            recipes.insert(recipes.end(), part.begin(), part.end());
        }
        return recipes;
    }();
    return all;
}

const Recipe& recipeNamed(std::string_view name) {
    for (const Recipe& recipe : allRecipes()) {
        if (recipe.name == name) {
            return recipe;
        }
    }
    throw std::invalid_argument("there is no recipe named " + std::string(name));
}

} // namespace check
